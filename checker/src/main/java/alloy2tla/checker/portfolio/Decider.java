package alloy2tla.checker.portfolio;

import alloy2tla.checker.ctl.Branching;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.DistinctInstances;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.LocalRun;
import alloy2tla.checker.replay.LiftingReplay;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;

/**
 * Decides a problem. Each instance has been replayed, and holds the problem's relations and the
 * witnesses of its goal. To cancel a call, interrupt its thread.
 */
public final class Decider {
  /** The time to confirm a deadlock, even if the exploration has used up its own. */
  private static final Duration OVERTIME = Duration.ofSeconds(10);

  private Decider() {}

  /**
   * The verdict on a problem.
   *
   * @throws Fault if an instance fails its replay, an engine fails, or two engines disagree
   */
  public static Decision decide(Problem problem, Settings settings) {
    int steps = problem.heading().steps();
    if (problem.semantics() == Problem.Semantics.STATIC) {
      return confirmed(problem, settings.withDepth(OptionalInt.empty()), Portfolio::decide);
    }
    if (!settings.bounded() || settings.depth().isPresent() || steps == 0) {
      return confirmed(problem, settings, Decider::search);
    }
    Decision decision =
        confirmed(problem, settings.withDepth(OptionalInt.of(steps)), Decider::search);
    return !decision.stoppedBy(Reason.Code.DEPTH)
        ? decision
        : decision.undecided(
            new Reason(
                Reason.Code.BOUNDED,
                "nothing was found within " + steps + " steps; longer traces were not searched"));
  }

  /**
   * Looks for a solution by random walks, as long as the settings' depth. The verdict is never
   * {@code unsat}.
   */
  public static Decision simulate(Problem problem, Settings settings, long seed, long walks) {
    return confirmed(
        problem, settings, (given, own) -> Portfolio.simulate(given, own, seed, walks));
  }

  /** Explores a problem. Of its goal, only what describes behaviour counts. */
  public static Exploration explore(Problem problem, Settings settings) {
    return settings.withRunner(
        own -> {
          Exploration found = Portfolio.explore(problem, own);
          Settings confirming = own.withDeadline(own.deadline().atLeast(OVERTIME));
          return found
              .deadlock()
              .flatMap(trace -> DeadEndReplay.doubt(problem, trace, confirming))
              .map(
                  doubt ->
                      new Exploration(
                          found.stats(),
                          Optional.of(doubt),
                          Optional.empty(),
                          found.actions(),
                          found.neverTaken()))
              .orElse(found);
        });
  }

  /**
   * The answer of a search, unless there is doubt of a solution that the evaluator cannot settle.
   */
  private static Decision confirmed(
      Problem problem, Settings settings, BiFunction<Problem, Settings, Decision> search) {
    try {
      return settings.withRunner(
          own -> confirm(problem, search.apply(problem, own).plusNotes(checkpointNotes(own)), own));
    } catch (UnsupportedException beyondUs) {
      return Decision.unsupported(beyondUs);
    } catch (CancellationException interrupted) {
      return Decision.cancelled();
    }
  }

  private static Decision confirm(Problem problem, Decision found, Settings settings) {
    for (Instance solution : found.instances()) {
      Optional<Reason> doubt =
          DeadEndReplay.doubt(problem, solution, settings)
              .or(() -> LiftingReplay.doubt(problem, solution));
      if (doubt.isPresent()) {
        return found.undecided(doubt.get());
      }
    }
    return found
        .plusNotes(beyondSteps(problem.heading(), found.instances()))
        .plusNotes(
            settings.instances() == Settings.ALL && found.isSat()
                ? List.of(count(problem, found))
                : List.of());
  }

  private static String count(Problem problem, Decision found) {
    String count = String.format(Locale.ROOT, "%,d", found.instances().size());
    if (found.notes().contains(DistinctInstances.CUT_SHORT)) {
      return "solutions so far: " + count;
    }
    return switch (problem.semantics()) {
      case STATIC -> "solutions in all, up to a renaming of atoms: " + count;
      case INFINITE, FINITE, DEAD_END, BRANCHING ->
          "traces shown: "
              + count
              + "; there is one for each state that meets a safety goal, and one in all for any other goal";
    };
  }

  private static Decision search(Problem problem, Settings settings) {
    if (problem.semantics() == Problem.Semantics.BRANCHING) {
      return new Branching(problem)
          .reachability()
          .map(linear -> Portfolio.replayed(problem, decide(linear, settings)))
          .orElseGet(() -> Portfolio.decide(problem, settings));
    }
    long start = System.nanoTime();
    Decision found = Portfolio.decide(problem, settings);
    if (found.method().filter(method -> method != Method.TLC).isPresent()) {
      found = found.plusNotes(LocalRun.notes("the search on the SAT solver", settings));
    }
    return found.isUnsat() && settings.vacuity()
        ? StrandedPaths.noted(problem, found)
            .plusNotes(
                Vacuity.notes(
                    problem,
                    found.method().orElseThrow(),
                    Duration.ofNanos(System.nanoTime() - start),
                    settings))
        : found.withStranded(Optional.empty());
  }

  private static List<String> checkpointNotes(Settings settings) {
    return settings.checkpoint().stream()
        .flatMap(kept -> settings.tlc().orElseThrow().takeMigrationNote(kept.folder()).stream())
        .toList();
  }

  private static List<String> beyondSteps(Heading heading, List<Instance> solutions) {
    int states = solutions.isEmpty() ? 0 : solutions.get(0).states().size();
    return heading.steps() == 0 || states <= heading.steps()
        ? List.of()
        : List.of(
            "this trace has "
                + states
                + " states, so the Analyzer may miss it at the command's "
                + heading.steps()
                + " steps");
  }
}
