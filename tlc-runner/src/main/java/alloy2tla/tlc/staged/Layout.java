package alloy2tla.tlc.staged;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.code.Code;

/** How the values of a finite type lie in bits. Equal values have equal bits. */
public sealed interface Layout permits ScalarLayout, SetLayout, FunctionLayout {
  int MOST_BITS = 1 << 16;

  /** A value that is at hand in its bits. */
  interface Stored {
    Layout layout();

    Place place();
  }

  /** A power of two up to 64, or a multiple of 64. */
  int bits();

  /** How many patterns of bits are in use, at most. */
  double count();

  Staged read(Stage stage, Place place);

  /** Stores a value. One that does not fit ends the run. */
  Code write(Stage stage, Place place, Staged value);

  TlaValue decode(Alphabet alphabet, long[] state, int at);

  /** Stores a value where the bits are clear. */
  void encode(Alphabet alphabet, TlaValue value, long[] state, int at);

  /** A layout that can hold the values of both. */
  static Layout or(Layout left, Layout right) {
    if (left.equals(ScalarLayout.NONE) || right.equals(ScalarLayout.NONE)) {
      return left.equals(ScalarLayout.NONE) ? right : left;
    }
    if (left instanceof ScalarLayout a && right instanceof ScalarLayout b) {
      return new ScalarLayout(a.values().or(b.values()));
    }
    if (left instanceof SetLayout a && right instanceof SetLayout b) {
      return new SetLayout(a.elements().or(b.elements()));
    }
    if (left instanceof FunctionLayout a && right instanceof FunctionLayout b) {
      return new FunctionLayout(
          a.keys().or(b.keys()),
          a.total() && b.total() && a.keys().equals(b.keys()),
          or(a.values(), b.values()));
    }
    throw new Uncompilable("values of mixed shapes");
  }

  /** The room that so many bits take. */
  static int rounded(long bits) {
    Uncompilable.unless(bits <= MOST_BITS, "a value of over 8 kB");
    return bits > Long.SIZE
        ? (int) (bits + Long.SIZE - 1) / Long.SIZE * Long.SIZE
        : Integer.highestOneBit(Math.max(1, 2 * (int) bits - 1));
  }

  /** Some bits of a state, within one word. */
  static long field(long[] state, int at, int bits) {
    return (state[at / Long.SIZE] >>> at) & Place.ones(bits);
  }
}
