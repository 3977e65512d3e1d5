package alloy2tla.tlc.packed;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Some states in one array. Each entry is a tag of one word, and then the words of a state. */
final class Batch {
  private final int width;
  private final long[] entries;
  private int size;

  Batch(int width, int capacity) {
    this.width = width;
    entries = new long[width * capacity];
  }

  int size() {
    return size;
  }

  boolean isFull() {
    return size * width == entries.length;
  }

  void clear() {
    size = 0;
  }

  void add(long tag, long[] state) {
    entries[size * width] = tag;
    System.arraycopy(state, 0, entries, size++ * width + 1, width - 1);
  }

  /** Adds as many of another batch's entries as fit, from one on, and says how many. */
  int addFrom(Batch other, int from) {
    int count = Math.min(other.size - from, entries.length / width - size);
    System.arraycopy(other.entries, from * width, entries, size * width, count * width);
    size += count;
    return count;
  }

  long tag(int entry) {
    return entries[entry * width];
  }

  void copyState(int entry, long[] into) {
    System.arraycopy(entries, entry * width + 1, into, 0, width - 1);
  }

  /** How many bytes a full batch writes. */
  long fullBytes() {
    return Integer.BYTES + (long) Long.BYTES * entries.length;
  }

  /** Writes the number of entries, and then their words. */
  void write(OutputStream out) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Long.BYTES * size * width).putInt(size);
    bytes.asLongBuffer().put(entries, 0, size * width);
    out.write(bytes.array());
  }

  /** Replaces the entries by those that a batch of no more capacity wrote. */
  void read(InputStream in) throws IOException {
    DataInputStream data = new DataInputStream(in);
    size = data.readInt();
    if (size < 0 || size > entries.length / width) {
      throw new IOException("a garbled batch of states");
    }
    byte[] bytes = new byte[Long.BYTES * size * width];
    data.readFully(bytes);
    ByteBuffer.wrap(bytes).asLongBuffer().get(entries, 0, size * width);
  }
}
