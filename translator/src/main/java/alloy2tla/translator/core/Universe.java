package alloy2tla.translator.core;

import java.util.List;
import java.util.stream.IntStream;

/** All the atoms of a problem, in disjoint pools, and the width at which its numbers wrap. */
public record Universe(List<Pool> pools, int bitWidth) {
  public Universe {
    pools = List.copyOf(pools);
  }

  /** The pool of all the integers of a bit width. */
  public static Pool integers(int bitWidth) {
    int half = (1 << bitWidth) / 2;
    return new Pool(
        "Int",
        "Int",
        Pool.Kind.INTEGERS,
        IntStream.range(-half, half).mapToObj(Atom::integer).toList());
  }

  /** The greatest integer; -1 if there are none. */
  public int maxInteger() {
    return (1 << bitWidth) / 2 - 1;
  }

  /** A number reduced to the bit width, in two's complement. */
  public int wrap(long value) {
    return bitWidth == 0 ? 0 : (int) ((value << (Long.SIZE - bitWidth)) >> (Long.SIZE - bitWidth));
  }

  /** An operator applied as Alloy does: truncating, wrapping, and defined for a zero divisor. */
  public int compute(Term.Arithmetic.Op op, long left, long right) {
    // Only as many bits of a shift's amount count as it takes to write bitWidth - 1.
    long shift = right & (Integer.highestOneBit(Math.max(1, 2 * bitWidth - 1)) - 1);
    return wrap(
        switch (op) {
          case PLUS -> left + right;
          case MINUS -> left - right;
          case TIMES -> left * right;
          case DIVIDE -> right == 0 ? -Long.signum(left) : left / right;
          case REMAINDER -> right == 0 ? left : left % right;
          case SHIFT_LEFT -> left << shift;
          case SHIFT_RIGHT -> left >> shift;
          case SHIFT_RIGHT_UNSIGNED -> (left & ((1L << bitWidth) - 1)) >> shift;
        });
  }

  public Pool poolOf(Atom atom) {
    return pools.stream()
        .filter(pool -> pool.atoms().contains(atom))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no pool holds " + atom));
  }

  /** This universe with more pools. */
  public Universe plus(List<Pool> more) {
    return new Universe(Lists.concat(pools, more), bitWidth);
  }
}
