package alloy2tla.sat.system;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import java.util.List;

/**
 * Counts rounds, in each of which a path meets every fairness condition once (k-liveness: Claessen
 * and Sörensson). A fair infinite path has any number of rounds. So if some number is out of reach
 * there is no such path, and a finite system with no such path has such a number.
 */
public final class RoundCounter {
  private final TransitionSystem system;
  private final int endsRound;
  private int rounds;
  private int reached;

  /** Adds the counter to a copy of a system. It starts once a path has come to a target. */
  public RoundCounter(TransitionSystem original, int target, List<Fairness> fairness) {
    system = original.copy();
    Circuit circuit = system.circuit();
    reached = target == Circuit.TRUE ? target : system.after(target);
    int[] seen = fairness.stream().mapToInt(each -> system.flag()).toArray();
    int[] met = new int[seen.length];
    for (int i = 0; i < seen.length; i++) {
      met[i] = circuit.or(seen[i], satisfied(fairness.get(i)));
    }
    endsRound = circuit.and(Literals.concat(met, reached));
    for (int i = 0; i < seen.length; i++) {
      system.define(seen[i], circuit.and(met[i], reached, -endsRound));
    }
  }

  /**
   * The response, or else a promise, made at any time and then kept, that the trigger has ceased.
   */
  private int satisfied(Fairness condition) {
    if (condition.trigger() == Circuit.TRUE) {
      return condition.response();
    }
    Circuit circuit = system.circuit();
    int ceased = system.flag();
    system.requireOfSteps(
        circuit.implies(ceased, circuit.and(system.next(ceased), -condition.trigger())));
    return circuit.or(condition.response(), ceased);
  }

  public TransitionSystem system() {
    return system;
  }

  /** Holds once a path has had so many rounds, which must be no fewer than were last asked for. */
  public int reaches(int count) {
    for (; rounds < count; rounds++) {
      reached = system.after(system.circuit().and(reached, endsRound));
    }
    return reached;
  }
}
