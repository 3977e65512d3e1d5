package alloy2tla.translator.core;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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

  public Pool poolOf(Atom atom) {
    return pools.stream()
        .filter(pool -> pool.atoms().contains(atom))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no pool holds " + atom));
  }

  /** This universe with more pools. */
  public Universe plus(List<Pool> more) {
    return new Universe(Stream.concat(pools.stream(), more.stream()).toList(), bitWidth);
  }
}
