package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Engine;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.ic3.Ic3;
import alloy2tla.sat.ic3.Symmetries;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.RoundCounter;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Automaton;
import java.util.List;
import java.util.Optional;

/**
 * Shows that there is no solution: the target is out of reach, or no path goes on from it to be
 * fair. It gives a solution only where a shortest path to the target is one.
 */
final class Ic3Engine implements Engine {
  private final Shared<GroundTraces> traces;
  private final Shared<GroundActions> actions;

  Ic3Engine(Shared<GroundTraces> traces, Shared<GroundActions> actions) {
    this.traces = traces;
    this.actions = actions;
  }

  @Override
  public Method method() {
    return Method.IC3;
  }

  @Override
  public Decision decide(Problem problem, Settings settings) {
    Effort effort = new Effort(settings);
    return effort.decide(() -> decide(traces.get(effort), effort));
  }

  private static Decision decide(GroundTraces ground, Effort effort) {
    Symmetries symmetries = ground.grounding().symmetries();
    // With symmetry broken in the first state, the images of a lemma would not hold.
    TransitionSystem system = ground.system();
    Optional<Instance> stranded = Optional.empty();
    if (ground.target() != Circuit.TRUE) {
      Ic3.Result result = new Ic3(system, ground.target(), symmetries, effort).run(effort::cover);
      if (result instanceof Ic3.Proved proved) {
        Decision proof = proof(ground, effort, "IC3", proved);
        return effort.wantsProof()
            ? proof.withProof(Proofs.of(proved.invariant(), ground.grounding()))
            : proof;
      }
      if (ground.prospect() != Automaton.Prospect.OPEN) {
        Optional<Instance> solution = ground.solution(((Ic3.Reached) result).path());
        if (solution.isPresent()) {
          return Decision.sat(List.of(solution.get()), effort.stats())
              .withStepsToGoal(((Ic3.Reached) result).path().states().size() - 1)
              .plusExplanation(List.of("IC3: a shortest path, on " + Sizes.of(system)));
        }
        stranded = Optional.of(ground.grounding().instance(((Ic3.Reached) result).path()));
      }
    }
    if (ground.prospect() != Automaton.Prospect.OPEN) {
      // Most likely there is a solution, and the bounded search is about to find it.
      effort.report(Progress.Outlook.STUCK);
    }
    RoundCounter counter = new RoundCounter(system, ground.target(), ground.fairness());
    for (int rounds = 1; ; rounds *= 2) {
      int target = counter.reaches(rounds);
      if (new Ic3(counter.system(), target, symmetries, effort).run(steps -> {})
          instanceof Ic3.Proved proved) {
        return proof(ground, effort, "IC3, by k-liveness with k = " + rounds, proved)
            .withStranded(stranded)
            .plusNotes(effort.wantsProof() ? List.of(Proofs.NONE_FOR_LIVENESS) : List.of());
      }
    }
  }

  private static Decision proof(GroundTraces ground, Effort effort, String how, Ic3.Proved proved) {
    return Decision.unsat(effort.stats())
        .plusExplanation(
            List.of(
                how
                    + ": an invariant of "
                    + proved.invariant().excluded().size()
                    + " clauses, confirmed by a fresh solver, on "
                    + Sizes.of(ground.system())));
  }

  @Override
  public Exploration explore(Problem problem, Settings settings) {
    Effort effort = new Effort(settings);
    return effort.spentOn(
        () -> {
          GroundActions ground = actions.get(effort);
          return ground.exploration(
              Stats.NONE, effort.spentOn(() -> settle(ground, effort), reason -> reason));
        },
        Exploration::none);
  }

  /** Looks for the nearest of the open actions, until the rest are out of reach. */
  private static Reason settle(GroundActions ground, Effort effort) {
    while (!ground.open().isEmpty()) {
      List<GroundActions.Action> open = ground.open();
      TransitionSystem system = ground.system().copy();
      int target =
          system.circuit().or(open.stream().mapToInt(GroundActions.Action::taken).toArray());
      if (new Ic3(system, target, Symmetries.NONE, effort).run(steps -> {})
          instanceof Ic3.Reached reached) {
        Path path = reached.path();
        open.stream()
            .filter(action -> path.last().get(action.taken()))
            .forEach(action -> ground.noteTaken(action, path.states().size() - 1));
      } else {
        open.forEach(ground::noteNeverTaken);
      }
    }
    return GroundActions.NO_STATES;
  }
}
