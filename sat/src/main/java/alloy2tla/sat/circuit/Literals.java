package alloy2tla.sat.circuit;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** A growing list of literals, and the operations on arrays of them that inner loops need. */
public final class Literals {
  private int[] items = new int[8];
  private int size;

  public Literals add(int literal) {
    if (size == items.length) {
      items = Arrays.copyOf(items, 2 * size);
    }
    items[size++] = literal;
    return this;
  }

  public Literals addAll(int... literals) {
    for (int literal : literals) {
      add(literal);
    }
    return this;
  }

  public int size() {
    return size;
  }

  public int get(int index) {
    return items[index];
  }

  public int[] toArray() {
    return Arrays.copyOf(items, size);
  }

  public static int[] map(int[] literals, IntUnaryOperator image) {
    int[] images = new int[literals.length];
    for (int i = 0; i < images.length; i++) {
      images[i] = image.applyAsInt(literals[i]);
    }
    return images;
  }

  public static int[] filter(int[] literals, IntPredicate kept) {
    int[] some = new int[literals.length];
    int count = 0;
    for (int literal : literals) {
      if (kept.test(literal)) {
        some[count++] = literal;
      }
    }
    return Arrays.copyOf(some, count);
  }

  public static int[] negated(int[] literals) {
    return map(literals, literal -> -literal);
  }

  public static int[] concat(int[] first, int... rest) {
    int[] all = Arrays.copyOf(first, first.length + rest.length);
    System.arraycopy(rest, 0, all, first.length, rest.length);
    return all;
  }
}
