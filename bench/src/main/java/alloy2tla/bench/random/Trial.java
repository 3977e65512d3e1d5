package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparer;
import alloy2tla.checker.compare.Comparison;
import alloy2tla.checker.run.Deadline;
import alloy2tla.checker.run.Decider;
import alloy2tla.checker.run.Decision;
import alloy2tla.checker.run.Settings;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Shapes;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * One command of a random model, decided by the planned encoding, the Analyzer and, where it is
 * small enough, the plain encoding.
 *
 * @param plain unknown if it was not tried
 */
public record Trial(Comparison comparison, Decision.Verdict plain) {
  private static final Duration LIMIT = Duration.ofSeconds(10);

  /**
   * The plain encoding tries every set of tuples, so it gets only problems with this many or fewer.
   */
  private static final int PLAIN_TUPLES = 14;

  /** Tries each command of a model. */
  public static List<Trial> all(String text, Tlc tlc) {
    Settings settings = Settings.DEFAULT.withTlc(tlc).withVacuity(false);
    Source source = Source.of("random.als", text);
    Program program = Programs.load(source);
    Comparer comparer = new Comparer(program, source, List.of(), true, false);
    return program.commands().stream()
        .map(Heading::index)
        .map(
            index ->
                new Trial(
                    comparer.compare(index, settings, Optional.of(LIMIT)),
                    plain(program.problem(index), settings)))
        .toList();
  }

  public boolean disagrees() {
    Decision.Verdict planned = comparison.tlc().verdict();
    return comparison.agreement() == Comparison.Agreement.DISAGREE
        || (plain != planned
            && plain != Decision.Verdict.UNKNOWN
            && planned != Decision.Verdict.UNKNOWN);
  }

  private static Decision.Verdict plain(Problem problem, Settings planned) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    int tuples =
        problem.declarations().stream()
            .map(Declaration::relation)
            .mapToInt(
                each ->
                    (each.variable() ? 2 : 1)
                        * shapes.columns(each).stream()
                            .mapToInt(pools -> pools.stream().mapToInt(Pool::size).sum())
                            .reduce(1, (a, b) -> a * b))
            .sum();
    Settings settings =
        planned.withEncoding(Settings.Encoding.PLAIN).withDeadline(Deadline.after(LIMIT));
    return tuples <= PLAIN_TUPLES
        ? Decider.decide(problem, settings).verdict()
        : Decision.Verdict.UNKNOWN;
  }
}
