package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparer;
import alloy2tla.checker.compare.Comparison;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.proof.Induction;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Shapes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Decides the commands of one model by each route, and sets the answers against each other. */
final class Trials {
  private static final Duration LIMIT = Duration.ofSeconds(5);

  /**
   * The plain encoding tries every set of tuples, so it gets only problems with this many or fewer.
   */
  private static final int PLAIN_TUPLES = 12;

  private final Program program;
  private final Comparer comparer;
  private final Notes judgeOfNotes;
  private final Settings settings;

  /** The notes depend little on the command, so they are sought for one command of a model. */
  private boolean notesSought;

  Trials(Source source, boolean noOverflow, Tlc tlc) {
    LoadOptions options = new LoadOptions(LoadOptions.DEFAULT.reading(), List.of(), noOverflow);
    this.program = Programs.load(source, options, new Diagnostics());
    this.comparer = new Comparer(program, source, List.of(), true, noOverflow);
    this.judgeOfNotes = new Notes(source, program.commands().size(), noOverflow, LIMIT);
    this.settings = Settings.DEFAULT.withTlc(tlc).withVacuity(false);
  }

  List<Trial> all() {
    return program.commands().stream().map(Heading::index).map(this::trial).toList();
  }

  private Trial trial(int index) {
    Comparison comparison = comparer.compare(index, settings, Optional.of(LIMIT));
    Verdict verdict = comparison.tlc().verdict();
    Problem problem = program.problem(index);
    boolean linear = problem.semantics() == Problem.Semantics.INFINITE;
    boolean withNotes = linear && verdict == Verdict.UNSAT && !notesSought;
    notesSought |= withNotes;
    List<String> notes =
        withNotes ? claims(Decider.decide(problem, limited().withVacuity(true))) : List.of();
    Optional<Decision> plain = plain(problem, !notes.isEmpty());
    List<String> objections = new ArrayList<>();
    if (notes.stream().anyMatch(note -> judgeOfNotes.refutes(problem, note))) {
      objections.add("the Analyzer finds a trace that the note rules out");
    }
    // A note may be missing, but two that are there must be the same.
    plain
        .map(Trials::claims)
        .filter(others -> !others.isEmpty() && !others.equals(notes))
        .ifPresent(others -> objections.add("the plain encoding notes " + others));
    Verdict induction =
        linear && index % 2 == 0
            ? Induction.check(problem, limited()).decision().verdict()
            : Verdict.UNKNOWN;
    if (induction == Verdict.UNSAT
        && (verdict == Verdict.SAT || comparison.analyzer().verdict() == Verdict.SAT)) {
      objections.add("induction proves a check that fails");
    }
    return new Trial(
        comparison,
        plain.map(Decision::verdict).orElse(Verdict.UNKNOWN),
        notes,
        induction,
        List.copyOf(objections));
  }

  private Settings limited() {
    return settings.withDeadline(Deadline.after(LIMIT));
  }

  private Optional<Decision> plain(Problem problem, boolean withNotes) {
    return tuples(problem) > PLAIN_TUPLES
        ? Optional.empty()
        : Optional.of(
            Decider.decide(
                problem, limited().withEncoding(Settings.Encoding.PLAIN).withVacuity(withNotes)));
  }

  private static List<String> claims(Decision decision) {
    return decision.notes().stream().filter(Notes::isClaim).toList();
  }

  /** How many tuples one step has to decide. */
  private static int tuples(Problem problem) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    return problem.declarations().stream()
        .map(declaration -> declaration.relation())
        .mapToInt(
            each ->
                (each.variable() ? 2 : 1)
                    * shapes.columns(each).stream()
                        .mapToInt(pools -> pools.stream().mapToInt(Pool::size).sum())
                        .reduce(1, (a, b) -> a * b))
        .sum();
  }
}
