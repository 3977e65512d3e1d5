package alloy2tla.sat.system;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * Makes fair lassos a matter of reaching a state (Biere, Artho and Schuppan). Frozen latches guess
 * the state at which the loop starts, and flags note what the loop has met since.
 */
public final class LassoMonitor {
  private final TransitionSystem system;
  private final int inLoop;
  private final int closed;

  /** Adds the monitor to a copy of a system, for the lassos that pass through a target. */
  public LassoMonitor(TransitionSystem original, int target, List<Fairness> fairness) {
    system = original.copy();
    Circuit circuit = system.circuit();
    Literals sameAsGuess = new Literals();
    for (int latch : original.latches()) {
      if (!original.isFrozen(latch)) {
        int guess = circuit.variable();
        system.addLatch(guess, guess);
        sameAsGuess.add(circuit.iff(latch, guess));
      }
    }
    int atGuess = circuit.and(sameAsGuess);
    inLoop = system.flag();
    int onLoop = system.next(inLoop);
    system.requireOfSteps(circuit.implies(inLoop, onLoop));
    system.requireOfSteps(circuit.or(inLoop, -onLoop, atGuess));
    Literals conditions = new Literals().addAll(inLoop, atGuess, system.after(target));
    for (Fairness each : fairness) {
      conditions.add(
          circuit.implies(
              system.after(circuit.and(onLoop, each.trigger())),
              system.after(circuit.and(onLoop, each.response()))));
    }
    closed = circuit.and(conditions);
  }

  public TransitionSystem system() {
    return system;
  }

  /** Holds in a state that repeats an earlier one, with a fair loop between them. */
  public int closed() {
    return closed;
  }

  /** The lasso of a path that ends where {@link #closed} holds. */
  public Path lasso(Path path) {
    List<BitSet> states = path.states();
    int start = 0;
    while (!states.get(start + 1).get(inLoop)) {
      start++;
    }
    return new Path(states.subList(0, states.size() - 1), OptionalInt.of(start));
  }
}
