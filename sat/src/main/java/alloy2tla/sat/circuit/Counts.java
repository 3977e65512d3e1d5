package alloy2tla.sat.circuit;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * How many of some literals hold. A small count is unary, which propagates well, and a large one is
 * binary, which keeps the circuit linear in size.
 */
public final class Counts {
  /** Up to this count, the unary form is within a constant of the binary. */
  private static final int MOST_UNARY = 32;

  private final Circuit circuit;

  public Counts(Circuit circuit) {
    this.circuit = circuit;
  }

  /** For each k from 0 to {@code most}: at least k of the literals hold. */
  public int[] atLeast(int[] literals, int most) {
    int[] reached = new int[most + 1];
    Arrays.fill(reached, Circuit.FALSE);
    reached[0] = Circuit.TRUE;
    if (most == 1 || (most > 0 && circuit.areExclusive(literals))) {
      reached[1] = circuit.or(literals);
      return reached;
    }
    for (int literal : literals) {
      for (int k = most; k > 0; k--) {
        reached[k] = circuit.or(reached[k], circuit.and(reached[k - 1], literal));
      }
    }
    return reached;
  }

  /** From {@code min} to {@code max} of the literals hold. */
  public int between(int[] literals, int min, int max) {
    int tooMany = max >= literals.length ? Circuit.FALSE : reaches(literals, max + 1);
    return circuit.and(reaches(literals, min), -tooMany);
  }

  private int reaches(int[] literals, int count) {
    if (count <= 0 || count > literals.length) {
      return count <= 0 ? Circuit.TRUE : Circuit.FALSE;
    }
    if (count <= MOST_UNARY) {
      return atLeast(literals, count)[count];
    }
    int width = Integer.SIZE - Integer.numberOfLeadingZeros(literals.length) + 1;
    Words words = new Words(circuit, width);
    return words.atMost(words.constant(count), binary(literals, width));
  }

  /** The low bits of the count, least first, from a tree of full adders. */
  public int[] binary(int[] literals, int width) {
    int[] bits = new int[width];
    Deque<Integer> column = new ArrayDeque<>();
    Arrays.stream(literals).forEach(column::add);
    for (int place = 0; place < width; place++) {
      Deque<Integer> carries = new ArrayDeque<>();
      while (column.size() > 1) {
        int a = column.remove();
        int b = column.remove();
        int c = column.isEmpty() ? Circuit.FALSE : column.remove();
        int differ = circuit.xor(a, b);
        column.add(circuit.xor(differ, c));
        carries.add(circuit.choose(differ, c, a));
      }
      bits[place] = column.isEmpty() ? Circuit.FALSE : column.remove();
      column = carries;
    }
    return bits;
  }
}
