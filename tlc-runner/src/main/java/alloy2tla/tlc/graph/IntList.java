package alloy2tla.tlc.graph;

import java.util.Arrays;

/** A list of ints that grows by chunks, so that a large one is never copied. */
public final class IntList {
  private static final int SHIFT = 14;
  private static final int MASK = (1 << SHIFT) - 1;

  private int[][] chunks = new int[4][];
  private int size;

  public int size() {
    return size;
  }

  public int get(int index) {
    return chunks[index >>> SHIFT][index & MASK];
  }

  public void add(int value) {
    if (size == Integer.MAX_VALUE) {
      throw new OutOfMemoryError("a list is full");
    }
    int chunk = size >>> SHIFT;
    if (chunk == chunks.length) {
      chunks = Arrays.copyOf(chunks, 2 * chunk);
    }
    if (chunks[chunk] == null) {
      chunks[chunk] = new int[MASK + 1];
    }
    chunks[chunk][size++ & MASK] = value;
  }

  /** Drops the elements from an index on. */
  void truncate(int newSize) {
    size = Math.min(size, newSize);
  }

  /** Sets an element. If it lies past the end, those between are 0. */
  public void set(int index, int value) {
    while (size <= index) {
      add(0);
    }
    chunks[index >>> SHIFT][index & MASK] = value;
  }
}
