package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.system.TransitionSystem;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Widens the first state of a step to a cube, by keeping only the latches on which the step
 * depends.
 *
 * <p>With the next state held fixed that is nearly all of them, since {@code x' = x} reads each. So
 * an equation that the step meets is taken to define its next value, and matters only if that value
 * does. This is hopeful: a state of the cube may find that its next state breaks the system's
 * constraint. The cube then has more states than it should, which can suggest a false path, and
 * never a false proof. {@link #beExact} ends that.
 */
final class Predecessors {
  private final TransitionSystem system;
  private final Circuit circuit;
  private final int nextConstraint;
  private final BitSet readsNext = new BitSet();
  private final BitSet readsState = new BitSet();
  private boolean exact;

  Predecessors(TransitionSystem system, int nextConstraint) {
    this.system = system;
    this.circuit = system.circuit();
    this.nextConstraint = nextConstraint;
    for (int node = 1; node < circuit.size(); node++) {
      boolean next = system.isNext(node);
      boolean state = system.isLatch(node);
      for (int part : circuit.operands(node)) {
        next |= readsNext.get(Math.abs(part));
        state |= readsState.get(Math.abs(part));
      }
      readsNext.set(node, next);
      readsState.set(node, state);
    }
  }

  boolean isExact() {
    return exact;
  }

  /** From now on, every state of a cube has a step to the very same next state. */
  void beExact() {
    exact = true;
  }

  /** States like the first of a step, which can take a step that meets the same goals. */
  Cube of(Valuation step, int[] goals) {
    return new Widening(step).cube(goals);
  }

  /** The work on one step. Every literal that its methods are given holds on that step. */
  private final class Widening {
    private final Valuation values;
    private final BitSet opened = new BitSet();
    private final BitSet justified = new BitSet();
    private final Literals needed = new Literals();
    private final Literals cube = new Literals();

    /** For a next value, the literals that make it what it is. */
    private final Map<Integer, int[]> definitions = new HashMap<>();

    Widening(Valuation values) {
      this.values = values;
    }

    Cube cube(int[] goals) {
      needed.addAll(goals);
      if (exact) {
        needed.addAll(system.step(), nextConstraint);
      } else {
        open(system.step(), true);
        open(nextConstraint, false);
      }
      justifyAll(needed.toArray());
      return new Cube(cube.toArray());
    }

    /** Finds the equations in a literal. What else it takes is needed, if the literal itself is. */
    private void open(int literal, boolean isNeeded) {
      int node = Math.abs(literal);
      if (opened.get(node)) {
        return;
      }
      opened.set(node);
      int[] parts = circuit.operands(node);
      Circuit.Kind kind = circuit.kind(node);
      if (readsNext.get(node) && kind == Circuit.Kind.AND) {
        for (int part : literal > 0 ? parts : new int[] {cheapestFalse(parts)}) {
          open(values.holding(part), isNeeded);
        }
      } else if (!(readsNext.get(node) && kind == Circuit.Kind.IFF && defines(parts)) && isNeeded) {
        needed.add(literal);
      }
    }

    private boolean defines(int[] sides) {
      return defines(sides[1], new Literals().add(values.holding(sides[0])))
          || defines(sides[0], new Literals().add(values.holding(sides[1])));
    }

    /** Defines the next value that one side of an equation passes on, if there is one. */
    private boolean defines(int side, Literals causes) {
      int node = Math.abs(side);
      int[] parts = circuit.operands(node);
      if (system.isNext(node)) {
        return definitions.putIfAbsent(node, causes.toArray()) == null;
      }
      if (!readsNext.get(node) || circuit.kind(node) == Circuit.Kind.IFF) {
        return false;
      }
      if (circuit.kind(node) == Circuit.Kind.SELECT) {
        int pair = selected(parts);
        return pair >= 0 && defines(parts[pair + 1], causes.add(parts[pair]));
      }
      int passed = 0;
      for (int part : parts) {
        if (passed == 0 && readsNext.get(Math.abs(part))) {
          passed = part;
        } else if (values.holds(part)) {
          causes.add(part);
        } else {
          return false;
        }
      }
      return defines(passed, causes);
    }

    private void justifyAll(int[] literals) {
      for (int literal : literals) {
        justify(values.holding(literal));
      }
    }

    private void justify(int literal) {
      int node = Math.abs(literal);
      if (isFree(node)) {
        return;
      }
      justified.set(node);
      int[] parts = circuit.operands(node);
      Circuit.Kind kind = circuit.kind(node);
      if (system.isLatch(node)) {
        cube.add(literal);
      } else if (kind == Circuit.Kind.VARIABLE) {
        justifyAll(definitions.getOrDefault(node, parts));
      } else if (kind == Circuit.Kind.SELECT) {
        justifySelection(parts);
      } else if (kind == Circuit.Kind.AND && literal < 0) {
        justify(-cheapestFalse(parts));
      } else {
        justifyAll(parts);
      }
    }

    private void justifySelection(int[] pairs) {
      int pair = selected(pairs);
      if (pair >= 0) {
        justifyAll(new int[] {pairs[pair], pairs[pair + 1]});
        return;
      }
      for (int i = 0; i < pairs.length; i += 2) {
        justify(-pairs[i]);
      }
    }

    private int selected(int[] pairs) {
      for (int i = 0; i < pairs.length; i += 2) {
        if (values.holds(pairs[i])) {
          return i;
        }
      }
      return -1;
    }

    /** Of the false operands of a conjunction, one that likely adds few latches. */
    private int cheapestFalse(int[] parts) {
      int best = 0;
      int least = Integer.MAX_VALUE;
      for (int part : parts) {
        int node = Math.abs(part);
        int cost = isFree(node) ? 0 : readsNext.get(node) ? 2 : 1;
        if (cost < least && !values.holds(part)) {
          best = part;
          least = cost;
        }
      }
      return best;
    }

    private boolean isFree(int node) {
      return justified.get(node) || !(readsState.get(node) || readsNext.get(node));
    }
  }
}
