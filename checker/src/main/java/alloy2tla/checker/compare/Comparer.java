package alloy2tla.checker.compare;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.compare.Comparison.Agreement;
import alloy2tla.checker.compare.Comparison.Side;
import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Source;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.AtomMatching;
import alloy2tla.translator.eval.Observation;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides a command with our engines and with the Analyzer, and has each judge the other's
 * instance.
 */
public final class Comparer {
  private final Program program;
  private final Path file;
  private final String text;
  private final boolean sameVocabulary;
  private final boolean noOverflow;
  private final OptionalInt recursion;
  private @Nullable Analyzer analyzer;

  /**
   * Sets a program beside an Alloy model.
   *
   * @param alloy the program's own file, or an Alloy 6 form of it, whose instances are then not
   *     exchanged
   * @param properties the files that were appended to the program
   */
  public Comparer(
      Program program,
      Source alloy,
      List<Source> properties,
      boolean isOwnFile,
      boolean noOverflow,
      OptionalInt recursion) {
    this.program = program;
    this.file = alloy.path().orElse(Path.of(alloy.name()));
    this.text =
        Stream.concat(Stream.of(alloy), properties.stream())
            .map(Source::text)
            .collect(Collectors.joining("\n"));
    this.sameVocabulary = isOwnFile;
    this.noOverflow = noOverflow;
    this.recursion = recursion;
  }

  /** Compares one command. The limit is for each tool, and again for each replay. */
  public Comparison compare(int index, Settings given, Optional<Duration> limit) {
    Supplier<Settings> settings =
        () ->
            given
                .aside()
                .withConfigs(Settings.Configs.TLC)
                .withDeadline(limit.map(Deadline::after).orElse(Deadline.NEVER));
    Duration patience = limit.orElse(Analyzer.FOR_EVER);
    Heading heading = program.commands().get(index);
    long start = System.nanoTime();
    Optional<Problem> problem = Optional.empty();
    Decision decision;
    try {
      problem = Optional.of(program.problem(index));
      decision = Decider.decide(problem.get(), settings.get().withCrossCheck(given.crossCheck()));
    } catch (UnsupportedException beyondUs) {
      decision = Decision.unsupported(beyondUs);
    }
    Side tlc =
        new Side(
            decision.verdict(),
            since(start),
            decision.reason().map(reason -> reason.message()).orElse(""),
            decision.method());
    start = System.nanoTime();
    Optional<Observation> theirs = Optional.empty();
    Side other;
    try {
      theirs = analyzer().solve(index, patience);
      other =
          new Side(
              theirs.isPresent() ? Verdict.SAT : Verdict.UNSAT, since(start), "", Optional.empty());
    } catch (AnalyzerException none) {
      other =
          new Side(
              Verdict.UNKNOWN, since(start), String.valueOf(none.getMessage()), Optional.empty());
    }
    List<Finding> findings = new ArrayList<>();
    if (problem.isPresent() && !decision.instances().isEmpty()) {
      findings.add(
          judgeOurs(problem.get(), decision.instances().get(0), other.verdict(), patience));
    }
    if (problem.isPresent() && theirs.isPresent() && sameVocabulary) {
      findings.add(judgeTheirs(problem.get(), theirs.get(), settings.get()));
    }
    int states =
        decision.instances().stream()
            .mapToInt(instance -> instance.states().size())
            .max()
            .orElse(0);
    return new Comparison(
        heading,
        tlc,
        other,
        agreement(
            tlc.verdict(),
            other.verdict(),
            findings,
            heading.steps() > 0 && states > heading.steps()),
        findings.stream()
            .map(Finding::text)
            .filter(each -> !each.isEmpty())
            .collect(Collectors.joining("; ")));
  }

  /**
   * One tool's opinion of the other's instance: {@code SAT} confirms it, and {@code UNSAT} refutes
   * it.
   */
  private record Finding(Verdict verdict, String text) {}

  private static Agreement agreement(
      Verdict ours, Verdict theirs, List<Finding> findings, boolean pastBound) {
    if (findings.stream().anyMatch(finding -> finding.verdict() == Verdict.UNSAT)) {
      return Agreement.DISAGREE;
    }
    if (ours == Verdict.UNKNOWN || theirs == Verdict.UNKNOWN) {
      return Agreement.UNDECIDED;
    }
    if (ours == theirs) {
      return Agreement.AGREE;
    }
    if (ours == Verdict.SAT && pastBound) {
      return findings.get(0).verdict() == Verdict.SAT ? Agreement.DEEPER : Agreement.UNDECIDED;
    }
    return Agreement.DISAGREE;
  }

  private Finding judgeOurs(Problem problem, Instance instance, Verdict theirs, Duration patience) {
    int index = problem.heading().index();
    try {
      if (sameVocabulary) {
        return finding(
            analyzer().accepts(index, Observation.of(problem, instance), patience),
            "the Analyzer accepts our instance",
            "the Analyzer refuses our instance");
      }
      int states = instance.states().size();
      return theirs != Verdict.UNSAT || states == 0
          ? new Finding(Verdict.UNKNOWN, "")
          : finding(
              analyzer().solvesWith(index, states, patience),
              "the Analyzer finds a trace too at " + states + " steps",
              "the Analyzer finds no trace even at " + states + " steps");
    } catch (AnalyzerException none) {
      return new Finding(Verdict.UNKNOWN, "our instance was not replayed: " + none.getMessage());
    }
  }

  private static Finding judgeTheirs(Problem problem, Observation theirs, Settings settings) {
    try {
      Decision decision =
          Decider.decide(
              new Pinning(problem, AtomMatching.renamed(problem, theirs)).whole(),
              settings.withBounded(false).withDepth(OptionalInt.empty()));
      return decision.isUnknown()
          ? new Finding(
              Verdict.UNKNOWN,
              "the Analyzer's instance was not replayed: "
                  + decision.reason().orElseThrow().message())
          : finding(
              decision.isSat(),
              "alloy2tla accepts the Analyzer's instance",
              "alloy2tla refuses the Analyzer's instance");
    } catch (AtomMatching.Misfit misfit) {
      return new Finding(
          Verdict.UNSAT, "the Analyzer's instance does not fit: " + misfit.getMessage());
    }
  }

  private static Finding finding(boolean confirmed, String yes, String no) {
    return confirmed ? new Finding(Verdict.SAT, yes) : new Finding(Verdict.UNSAT, no);
  }

  private synchronized Analyzer analyzer() throws AnalyzerException {
    if (analyzer == null) {
      analyzer = Analyzer.load(file, text, noOverflow, recursion);
    }
    analyzer.requireCommands(program.commands().size());
    return analyzer;
  }

  private static double since(long start) {
    return (System.nanoTime() - start) / 1e9;
  }
}
