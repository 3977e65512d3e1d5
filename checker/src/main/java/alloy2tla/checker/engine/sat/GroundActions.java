package alloy2tla.checker.engine.sat;

import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Stats;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.temporal.Actions;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Premises;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A model's behaviour as a transition system, with a latch for each action that says whether the
 * last step took it, and what the engines have found out about each between them.
 */
final class GroundActions {
  /** Why even an exploration that settles every action is not complete. */
  static final Reason NO_STATES =
      new Reason(Reason.Code.LIMIT, "the solver lists no states, and does not look for a deadlock");

  /** An action's title, and its latch. */
  record Action(String title, int taken) {}

  private final TransitionSystem system;
  private final List<Action> actions = new ArrayList<>();

  /** The fewest steps to each action that is settled; none if it is never taken. */
  private final Map<String, OptionalInt> settled = new ConcurrentHashMap<>();

  GroundActions(Problem problem, Effort effort) {
    Machine machine = Machines.ofScenario(problem, new Objective.Graph(List.of()));
    Grounding grounding = new Grounding(machine, effort.capacity(), effort);
    system = grounding.system();
    system.requireFirst(grounding.leader());
    List<Term> facts = problem.facts().stream().map(Constraint::formula).toList();
    for (Objective.Label label :
        Actions.of(machine, Lists.append(facts, Premises.assumedBy(problem)))) {
      int taken = system.flag();
      system.requireOfSteps(
          system.circuit().implies(system.next(taken), grounding.possibly(label.formula())));
      actions.add(new Action(label.name(), taken));
    }
  }

  TransitionSystem system() {
    return system;
  }

  /** The actions that are not yet settled. */
  List<Action> open() {
    return actions.stream().filter(action -> !settled.containsKey(action.title())).toList();
  }

  void noteTaken(Action action, int fewestSteps) {
    settled.put(action.title(), OptionalInt.of(fewestSteps));
  }

  void noteNeverTaken(Action action) {
    settled.put(action.title(), OptionalInt.empty());
  }

  Exploration exploration(Stats stats, Reason incomplete) {
    Map<String, OptionalInt> steps = new LinkedHashMap<>();
    Set<String> never = new HashSet<>();
    for (Action action : actions) {
      OptionalInt known = settled.get(action.title());
      steps.put(action.title(), known == null ? OptionalInt.empty() : known);
      if (known != null && known.isEmpty()) {
        never.add(action.title());
      }
    }
    return new Exploration(stats, Optional.of(incomplete), Optional.empty(), steps, never);
  }
}
