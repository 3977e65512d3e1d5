package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Literals;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A set of states: those in which some literals of latches all hold. */
public final class Cube {
  private final int[] literals;

  /** A bit for each literal, which rules out most tests of inclusion at once. */
  private final long signature;

  public Cube(int... literals) {
    this.literals = literals.clone();
    Arrays.sort(this.literals);
    long bits = 0;
    for (int literal : literals) {
      bits |= 1L << literal;
    }
    signature = bits;
  }

  /** The literals, rising. The caller must not change them. */
  public int[] literals() {
    return literals;
  }

  public int size() {
    return literals.length;
  }

  boolean has(int literal) {
    return Arrays.binarySearch(literals, literal) >= 0;
  }

  /** Whether it holds every state of another. */
  boolean covers(Cube other) {
    if ((signature & ~other.signature) != 0 || size() > other.size()) {
      return false;
    }
    for (int literal : literals) {
      if (!other.has(literal)) {
        return false;
      }
    }
    return true;
  }

  Cube keeping(IntPredicate kept) {
    return new Cube(Literals.filter(literals, kept));
  }

  Cube map(IntUnaryOperator image) {
    return new Cube(Literals.map(literals, image));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Cube that && Arrays.equals(literals, that.literals);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(literals);
  }

  @Override
  public String toString() {
    return Arrays.toString(literals);
  }
}
