package alloy2tla.tlc.overrides;

import tlc2.overrides.TLAPlusOperator;
import tlc2.value.impl.IntValue;
import tlc2.value.impl.TupleValue;
import tlc2.value.impl.Value;

/**
 * Symmetry reduction at a cost that grows with the size of a state, where TLC's {@code SYMMETRY}
 * tries every permutation. In TLA+, {@code Orbit(state, pools) == state}; as a {@code VIEW}, this
 * override merges states that are renamings of each other.
 */
public final class Orbits {
  /** The module that defines {@code Orbit}. */
  public static final String MODULE = "Orbits";

  private Orbits() {}

  /**
   * A 64-bit digest that two states share only if a renaming within the pools turns one into the
   * other, chance aside. Nearly all such states do share it; one that does not is merely searched
   * twice.
   *
   * @param pools a tuple of disjoint sets of model values
   */
  @TLAPlusOperator(identifier = "Orbit", module = MODULE, warn = false)
  public static Value orbit(Value state, Value pools) {
    long digest = new Colouring(new ValueTree(state, (TupleValue) pools.toTuple())).digest();
    return new TupleValue(IntValue.gen((int) (digest >> Integer.SIZE)), IntValue.gen((int) digest));
  }
}
