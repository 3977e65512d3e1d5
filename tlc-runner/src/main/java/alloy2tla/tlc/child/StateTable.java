package alloy2tla.tlc.child;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Numbers states from 0 by their fingerprints, and remembers where each came from, in about twenty
 * bytes a state. Looking up a known state takes no lock.
 */
final class StateTable {
  static final int NONE = -1;

  private static final int SHIFT = 15;
  private static final int MASK = (1 << SHIFT) - 1;
  private static final int MOST_SLOTS = 1 << 30;

  private final long[][] fingerprints = new long[MOST_SLOTS >>> SHIFT][];
  private final int[][] parents = new int[MOST_SLOTS >>> SHIFT][];

  /** Open addressing: a state's number plus one, or 0. */
  private volatile int[] slots = new int[1 << 10];

  private volatile int size;

  int size() {
    return size;
  }

  long fingerprint(int state) {
    return fingerprints[state >>> SHIFT][state & MASK];
  }

  /** The state that this one was first reached from, or NONE for an initial one. */
  int parent(int state) {
    return parents[state >>> SHIFT][state & MASK];
  }

  /** A state's number, or NONE. One that another thread is adding just now may be missed. */
  int find(long fingerprint) {
    // The size is read first: all states below it are then fully written, and in these slots.
    int known = size;
    int[] table = slots;
    for (int slot = home(fingerprint, table); ; slot = (slot + 1) & (table.length - 1)) {
      int state = table[slot] - 1;
      if (state == NONE || (state < known && fingerprint(state) == fingerprint)) {
        return state;
      }
    }
  }

  /** Adds a state and gives its number, or gives NONE if it is there already. */
  synchronized int add(long fingerprint, int parent) {
    if (find(fingerprint) != NONE) {
      return NONE;
    }
    int state = size;
    if (state > slots.length / 8 * 5) {
      grow();
    }
    if ((state & MASK) == 0) {
      fingerprints[state >>> SHIFT] = new long[MASK + 1];
      parents[state >>> SHIFT] = new int[MASK + 1];
    }
    fingerprints[state >>> SHIFT][state & MASK] = fingerprint;
    parents[state >>> SHIFT][state & MASK] = parent;
    place(state, slots);
    size = state + 1;
    return state;
  }

  /** The states from an initial one to this one. */
  List<Integer> pathTo(int state) {
    List<Integer> path = new ArrayList<>();
    for (int step = state; step != NONE; step = parent(step)) {
      path.add(step);
    }
    Collections.reverse(path);
    return path;
  }

  private void grow() {
    if (slots.length == MOST_SLOTS) {
      throw new OutOfMemoryError("the table of states is full");
    }
    int[] larger = new int[2 * slots.length];
    for (int state = 0; state < size; state++) {
      place(state, larger);
    }
    slots = larger;
  }

  private void place(int state, int[] table) {
    int slot = home(fingerprint(state), table);
    while (table[slot] != 0) {
      slot = (slot + 1) & (table.length - 1);
    }
    table[slot] = state + 1;
  }

  private static int home(long fingerprint, int[] table) {
    // Fingerprints of like states are linearly related, so their bits are mixed first.
    return (int) ((fingerprint * 0x9E3779B97F4A7C15L) >>> 32) & (table.length - 1);
  }
}
