package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.system.BoundedSearch;
import alloy2tla.sat.system.LassoMonitor;
import alloy2tla.sat.system.Path;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Automaton;
import java.util.List;
import java.util.Optional;

/**
 * Looks for a shortest solution among ever longer traces. It shows that there is none only if there
 * is no first state.
 */
final class BoundedEngine implements Engine {
  /** Few traces that users care about are longer, unless the command's own steps say so. */
  private static final int USUAL_STEPS = 12;

  /** How long a way on from the shortest path is looked for before any other lasso is. */
  private static final int FIRST_ONWARD = 16;

  private static final int MOST_ONWARD = 100;

  private final Shared<GroundTraces> traces;
  private final Shared<GroundActions> actions;

  BoundedEngine(Shared<GroundTraces> traces, Shared<GroundActions> actions) {
    this.traces = traces;
    this.actions = actions;
  }

  @Override
  public Method method() {
    return Method.BOUNDED;
  }

  @Override
  public Decision decide(Problem problem, Settings settings) {
    Effort effort = new Effort(settings);
    return effort.decide(
        () -> {
          GroundTraces ground = traces.get(effort);
          int usual = Math.max(USUAL_STEPS, problem.heading().steps());
          Search search =
              new Search(ground, effort, settings.depth().orElse(Integer.MAX_VALUE), usual);
          return effort
              .decide(search::decide)
              .plusExplanation(
                  List.of(
                      "bounded search: "
                          + effort.stats().depth()
                          + " steps in full, each on "
                          + Sizes.of(ground.system())));
        });
  }

  @Override
  public Exploration explore(Problem problem, Settings settings) {
    Effort effort = new Effort(settings);
    return effort.spentOn(
        () -> {
          GroundActions ground = actions.get(effort);
          int mostSteps = settings.depth().orElse(Integer.MAX_VALUE);
          Reason why = effort.spentOn(() -> explore(ground, effort, mostSteps), reason -> reason);
          return ground.exploration(effort.stats(), why);
        },
        Exploration::none);
  }

  private static Reason explore(GroundActions ground, Effort effort, int mostSteps) {
    BoundedSearch search = new BoundedSearch(ground.system(), effort);
    while (!ground.open().isEmpty() && !search.isExhausted()) {
      if (search.steps() == mostSteps) {
        return depthLimit();
      }
      search.deepen();
      for (GroundActions.Action action : ground.open()) {
        if (search.endingIn(action.taken()).isPresent()) {
          ground.noteTaken(action, search.steps());
        }
      }
      effort.cover(search.steps());
      effort.report(outlook(search.steps(), USUAL_STEPS));
    }
    return GroundActions.NO_STATES;
  }

  private static Progress.Outlook outlook(int steps, int usual) {
    return steps < usual ? Progress.Outlook.OPEN : Progress.Outlook.STUCK;
  }

  private static Reason depthLimit() {
    return new Reason(Reason.Code.DEPTH, "the depth limit was reached");
  }

  /** One search for a solution, in which the path to the goal has at most so many steps. */
  private record Search(GroundTraces ground, Effort effort, int mostSteps, int usualSteps) {
    Decision decide() {
      BoundedSearch search = new BoundedSearch(ground.upToRenaming(), effort);
      if (search.endingIn(Circuit.TRUE).isEmpty()) {
        // A goal about the first state alone is a static problem, and this has decided it.
        return Decision.unsat(effort.stats());
      }
      if (ground.prospect() == Automaton.Prospect.OPEN) {
        return verdict(anyLasso(Optional.empty()));
      }
      // A state with no way on is in no trace, so a prefix counts only once it is in a fair lasso.
      Optional<Path> prefix = shortestPrefix(search);
      return prefix
          .flatMap(
              path ->
                  ground
                      .solution(path)
                      .map(
                          solution ->
                              verdict(Optional.of(solution))
                                  .withStepsToGoal(path.states().size() - 1)))
          .orElseGet(() -> verdict(prefix.flatMap(path -> anyLasso(Optional.of(path)))));
    }

    private Decision verdict(Optional<Instance> solution) {
      if (solution.isPresent()) {
        return Decision.sat(List.of(solution.get()), effort.stats());
      }
      if (mostSteps == Integer.MAX_VALUE) {
        return effort.undecided(new Reason(Reason.Code.LIMIT, "the traces all come to an end"));
      }
      effort.cover(mostSteps);
      return effort.undecided(depthLimit());
    }

    private Optional<Path> shortestPrefix(BoundedSearch search) {
      while (true) {
        Optional<Path> prefix = search.endingIn(ground.target());
        if (prefix.isPresent()) {
          return prefix;
        }
        covered(search.steps());
        if (search.steps() == mostSteps || search.isExhausted()) {
          return Optional.empty();
        }
        search.deepen();
      }
    }

    /** A fair lasso through the target, for choice one that starts with a given path. */
    private Optional<Instance> anyLasso(Optional<Path> prefix) {
      Optional<LassoSearch> onward = prefix.map(path -> ground.onwardFrom(path, effort));
      LassoSearch any =
          new LassoSearch(
              new LassoMonitor(ground.upToRenaming(), ground.target(), ground.fairness()), effort);
      while (true) {
        Optional<LassoSearch> growing = onward.filter(search -> search.canGrow(MOST_ONWARD));
        if (growing.isEmpty() && !any.canGrow(mostSteps + 1L)) {
          return Optional.empty();
        }
        Optional<Path> rest = growing.flatMap(LassoSearch::next);
        if (rest.isPresent()) {
          return Optional.of(ground.joined(prefix.orElseThrow(), rest.get()));
        }
        if (growing.filter(search -> search.canGrow(FIRST_ONWARD)).isEmpty()
            && any.canGrow(mostSteps + 1L)) {
          Optional<Path> lasso = any.next();
          if (lasso.isPresent()) {
            return lasso.map(ground.grounding()::instance);
          }
          covered(any.states() - 1);
        }
      }
    }

    private void covered(int steps) {
      effort.cover(steps);
      effort.report(outlook(steps, usualSteps));
    }
  }
}
