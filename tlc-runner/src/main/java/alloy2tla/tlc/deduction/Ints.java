package alloy2tla.tlc.deduction;

import java.util.Arrays;

/**
 * A growing list of numbers, whose array is open to the loops that the search spends its time in.
 */
final class Ints {
  private static final int[] NONE = {};

  int[] items = NONE;
  int size;

  /** So many empty lists. */
  static Ints[] lists(int count) {
    Ints[] lists = new Ints[count];
    Arrays.setAll(lists, each -> new Ints());
    return lists;
  }

  void add(int item) {
    if (size == items.length) {
      items = Arrays.copyOf(items, Math.max(4, size + size / 2));
    }
    items[size++] = item;
  }

  void add(int first, int second) {
    add(first);
    add(second);
  }

  static Ints[] copies(Ints[] lists) {
    return Arrays.stream(lists).map(Ints::copy).toArray(Ints[]::new);
  }

  Ints copy() {
    Ints copy = new Ints();
    copy.items = size == 0 ? NONE : toArray();
    copy.size = size;
    return copy;
  }

  int[] toArray() {
    return Arrays.copyOf(items, size);
  }
}
