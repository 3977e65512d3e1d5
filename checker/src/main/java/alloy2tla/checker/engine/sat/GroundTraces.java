package alloy2tla.checker.engine.sat;

import alloy2tla.checker.replay.Judge;
import alloy2tla.checker.replay.Lassos;
import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.system.Fairness;
import alloy2tla.sat.system.LassoMonitor;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.TransitionSystem;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.ground.Grounding;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import java.util.List;
import java.util.Optional;

/**
 * A problem about traces as a transition system. Its solutions are the paths through the target
 * that, if traces are infinite, go on to be fair. Engines only read it, and work on copies.
 */
final class GroundTraces {
  private final Problem problem;
  private final Automaton automaton;
  private final Grounding grounding;
  private final int target;
  private final List<Fairness> fairness;
  private final int leader;

  GroundTraces(Problem problem, Effort effort) {
    this.problem = problem;
    automaton = Machines.prefixes(problem);
    grounding = new Grounding(automaton.machine(), effort.capacity(), effort);
    target = grounding.target(automaton.target());
    fairness = grounding.fairness(automaton.fairness());
    leader = grounding.leader();
  }

  Grounding grounding() {
    return grounding;
  }

  TransitionSystem system() {
    return grounding.system();
  }

  /** The system with few of the first states that differ only by a renaming of atoms. */
  TransitionSystem upToRenaming() {
    TransitionSystem system = system().copy();
    system.requireFirst(leader);
    return system;
  }

  int target() {
    return target;
  }

  List<Fairness> fairness() {
    return fairness;
  }

  Automaton.Prospect prospect() {
    return automaton.prospect();
  }

  /** The solution that a path to the target is, or becomes by a step back to one of its states. */
  Optional<Instance> solution(Path prefix) {
    Instance trace = grounding.instance(prefix);
    if (problem.semantics() == Problem.Semantics.FINITE) {
      return Optional.of(trace);
    }
    Judge judge = new Judge(problem);
    return Lassos.closed(judge.withoutMonitors(trace), judge::accepts);
  }

  /** The search for a way to go on for ever from the end of a path to the target. */
  LassoSearch onwardFrom(Path prefix, Effort effort) {
    TransitionSystem pinned = system().withoutInit();
    pinned.requireFirst(pinned.circuit().and(pinned.literals(prefix.last())));
    return new LassoSearch(new LassoMonitor(pinned, Circuit.TRUE, fairness), effort);
  }

  Instance joined(Path prefix, Path lasso) {
    return Lassos.joined(grounding.instance(prefix), grounding.instance(lasso));
  }
}
