package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.TlcEngine;
import alloy2tla.checker.engine.tlc.TraceSearch;
import alloy2tla.checker.replay.Judge;
import alloy2tla.checker.replay.LiftingReplay;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;

/**
 * Decides a problem. Each instance has been replayed, and holds the problem's relations and the
 * witnesses of its goal.
 */
public final class Decider {
  private static final int WALK_LENGTH = 100;

  private Decider() {}

  /**
   * The verdict on a problem.
   *
   * @throws Fault if an instance fails its replay, or TLC refuses our module
   */
  public static Decision decide(Problem problem, Settings settings) {
    int steps = problem.heading().steps();
    if (!settings.bounded()
        || settings.depth().isPresent()
        || steps == 0
        || problem.semantics() == Problem.Semantics.STATIC) {
      return certified(problem, settings, Decider::search);
    }
    Decision decision =
        certified(problem, settings.withDepth(OptionalInt.of(steps)), Decider::search);
    return !decision.stoppedBy(Reason.Code.DEPTH)
        ? decision
        : Decision.unknown(
                new Reason(
                    Reason.Code.BOUNDED,
                    "nothing was found within "
                        + steps
                        + " steps; longer traces were not searched"),
                decision.stats())
            .plusNotes(decision.notes());
  }

  /**
   * Looks for a solution by random walks, as long as the settings' depth. The verdict is never
   * {@code unsat}.
   */
  public static Decision simulate(Problem problem, Settings settings, long seed, long walks) {
    Task.Simulation task = new Task.Simulation(seed, walks, settings.depth().orElse(WALK_LENGTH));
    return certified(
        problem,
        settings.withDepth(OptionalInt.empty()),
        (given, own) ->
            switch (given.semantics()) {
              case STATIC, BRANCHING ->
                  throw new UnsupportedException(
                      "random walks for a command that is not about one trace",
                      given.heading().span());
              case INFINITE, FINITE, DEAD_END -> TraceSearch.sample(given, own, task);
            });
  }

  private static Decision certified(
      Problem problem, Settings settings, BiFunction<Problem, Settings, Decision> search) {
    try {
      Decision found =
          settings.withRunner(own -> search.apply(problem, own).plusNotes(checkpointNotes(own)));
      List<Instance> solutions =
          found.isSat()
              ? found.instances().stream().map(new Judge(problem)::certified).distinct().toList()
              : List.of();
      for (Instance solution : solutions) {
        Optional<Reason> doubt =
            DeadEndReplay.doubt(problem, solution, settings)
                .or(() -> LiftingReplay.doubt(problem, solution));
        if (doubt.isPresent()) {
          return Decision.unknown(doubt.get(), found.stats());
        }
      }
      return found.withInstances(solutions).plusNotes(beyondSteps(problem.heading(), solutions));
    } catch (UnsupportedException beyondUs) {
      return Decision.unsupported(beyondUs);
    } catch (CancellationException interrupted) {
      return Decision.cancelled();
    }
  }

  private static List<String> checkpointNotes(Settings settings) {
    return settings.checkpoint().stream()
        .flatMap(kept -> settings.tlc().orElseThrow().takeMigrationNote(kept.folder()).stream())
        .toList();
  }

  private static Decision search(Problem problem, Settings settings) {
    Decision found = new TlcEngine().decide(problem, settings).by(Method.TLC);
    boolean linear =
        problem.semantics() != Problem.Semantics.STATIC
            && problem.semantics() != Problem.Semantics.BRANCHING;
    return found.isUnsat() && linear && settings.vacuity()
        ? found.plusNotes(Vacuity.notes(problem, found.stats(), settings))
        : found;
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
