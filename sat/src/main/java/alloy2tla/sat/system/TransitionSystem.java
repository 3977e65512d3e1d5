package alloy2tla.sat.system;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Substitution;
import alloy2tla.sat.circuit.Valuation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * States and steps as a circuit. A latch is a variable of the state, with a second variable for its
 * value in the next state; a frozen latch never changes, and is its own second. Any other variable
 * is an input, which each step chooses anew.
 *
 * <p>A system is built up by adding to it. To add to one that others use, take a {@link #copy}.
 */
public final class TransitionSystem {
  private final Circuit circuit;
  private final Literals latches = new Literals();

  /** By variable, the other one of its latch: negated for a next value, and 0 for an input. */
  private int[] partners = {};

  private int init = Circuit.TRUE;
  private int constraint = Circuit.TRUE;
  private int step = Circuit.TRUE;

  public TransitionSystem(Circuit circuit) {
    this.circuit = circuit;
  }

  /** A system with the same literals, on a circuit of its own. */
  public TransitionSystem copy() {
    TransitionSystem copy = withoutInit();
    copy.init = init;
    return copy;
  }

  /** A copy in which every state is initial. */
  public TransitionSystem withoutInit() {
    TransitionSystem copy = new TransitionSystem(new Circuit(circuit));
    copy.latches.addAll(latches());
    copy.partners = partners.clone();
    copy.constraint = constraint;
    copy.step = step;
    return copy;
  }

  public Circuit circuit() {
    return circuit;
  }

  /** What holds in the first state. */
  public int init() {
    return init;
  }

  /** What holds in every state: one that breaks it does not exist. */
  public int constraint() {
    return constraint;
  }

  /** What holds of every state and the next. */
  public int step() {
    return step;
  }

  public void requireFirst(int literal) {
    init = circuit.and(init, literal);
  }

  public void requireAlways(int literal) {
    constraint = circuit.and(constraint, literal);
  }

  public void requireOfSteps(int literal) {
    step = circuit.and(step, literal);
  }

  /** Makes a latch of two variables, which must be in groups of the same shape. */
  public void addLatch(int now, int next) {
    if (Math.max(now, next) >= partners.length) {
      partners = Arrays.copyOf(partners, 2 * circuit.size());
    }
    partners[next] = -now;
    partners[now] = next;
    latches.add(now);
  }

  /** A new latch that is false at first. Any step may change it, until it is {@link #define}d. */
  public int flag() {
    int flag = circuit.variable();
    addLatch(flag, circuit.variable());
    requireFirst(-flag);
    return flag;
  }

  /** Gives a latch its next value. */
  public void define(int latch, int value) {
    requireOfSteps(circuit.iff(next(latch), value));
  }

  /** A new latch that says whether an event has happened on an earlier step. */
  public int after(int event) {
    int flag = flag();
    define(flag, circuit.or(flag, event));
    return flag;
  }

  public int[] latches() {
    return latches.toArray();
  }

  public boolean isLatch(int variable) {
    return partner(variable) > 0;
  }

  public boolean isFrozen(int variable) {
    return partner(variable) == variable;
  }

  /** Whether a variable is the next value of a latch that can change. */
  public boolean isNext(int variable) {
    return partner(variable) < 0;
  }

  /** A latch's literal, in the next state. */
  public int next(int literal) {
    return Integer.signum(literal) * partner(Math.abs(literal));
  }

  /** The inverse of {@link #next}. */
  public int previous(int literal) {
    return Integer.signum(literal) * Math.abs(partner(Math.abs(literal)));
  }

  /** Any literal about one state, said of the next, with inputs of its own. */
  public int primed(int literal) {
    return new Substitution(
            circuit, circuit, variable -> isLatch(variable) ? next(variable) : Substitution.FRESH)
        .apply(literal);
  }

  /** The state in which the latches have the values of some literals, given in their order. */
  public BitSet state(Valuation values, int[] literals) {
    BitSet state = new BitSet();
    for (int i = 0; i < literals.length; i++) {
      state.set(latches.get(i), values.holds(literals[i]));
    }
    return state;
  }

  /** For each latch, its literal that holds in a state. */
  public int[] literals(BitSet state) {
    return Literals.map(latches(), latch -> state.get(latch) ? latch : -latch);
  }

  private int partner(int variable) {
    return variable < partners.length ? partners[variable] : 0;
  }
}
