package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;

/**
 * A problem as a machine with monitors. Its solutions are the machine's infinite traces that are
 * fair.
 *
 * @param machine its objective is a {@link Objective.FairTrace} of the fairness conditions
 * @param target a state formula that every solution comes to. If traces may be finite, each trace
 *     that comes to it is a solution
 * @param prospect what becomes of a trace that has come to the target
 */
public record Automaton(
    Machine machine, List<Objective.Fairness> fairness, Term target, Prospect prospect) {
  /** How likely it is that a trace which has come to the target goes on to be a solution. */
  public enum Prospect {
    /** It provably does. */
    CERTAIN,
    /** The goal is met, and the trace has only to go on. */
    LIKELY,
    /** The goal is about what happens for ever. */
    OPEN
  }

  public Automaton {
    fairness = List.copyOf(fairness);
  }

  /** The machine that looks for a state in the target. If there is none, there is no solution. */
  public Machine safety() {
    Heading heading = machine.heading();
    return Machines.withObjective(
        machine,
        new Objective.Violation(
            new Constraint(
                heading.label(), Constraint.Kind.GOAL, Terms.not(target), heading.span())));
  }

  /** The machine in which a state with no successor is a solution. */
  public Machine deadEnds() {
    if (!target.equals(Terms.TRUE)) {
      throw new UnsupportedException("a dead end that also meets a goal", machine.heading().span());
    }
    return Machines.withObjective(machine, new Objective.Graph(List.of()));
  }
}
