package alloy2tla.tlc.search;

import alloy2tla.tlc.wire.CheckpointFiles;
import alloy2tla.tlc.wire.CheckpointLock;
import alloy2tla.tlc.wire.Seal;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.BitSet;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;

/**
 * A checkpoint's table of states: a fingerprint and a parent for each. The table only grows, so
 * only its new part is written. The file is also the checkpoint's lock, which lasts until the child
 * ends.
 */
public final class StateLog {
  private static final int STATE_BYTES = Long.BYTES + Integer.BYTES;
  private static final long INTERVAL_NANOS = Duration.ofMinutes(1).toNanos();

  private final Path folder;
  private final FileChannel states;
  private final CRC32C checksum = new CRC32C();

  /** The restored states that have been expanded. */
  private final BitSet expanded = new BitSet();

  private int restored;
  private int written;
  private volatile long savedAt = System.nanoTime() - INTERVAL_NANOS;

  public StateLog(Path folder) throws IOException {
    this.folder = folder;
    states =
        CheckpointLock.take(folder).orElseThrow(() -> new Refusal(CheckpointLock.refusal(folder)));
  }

  public Path folder() {
    return folder;
  }

  public Refusal damaged() {
    return new Refusal(CheckpointFiles.damage(folder, "its files do not fit together"));
  }

  /** Whether it is time to save again. */
  public boolean due() {
    return System.nanoTime() - savedAt >= INTERVAL_NANOS;
  }

  /** Reads so many states into an empty table, of a search that is at a level. */
  public void restore(StateTable table, int count, int level) throws IOException {
    if (count < 0 || states.size() < (long) count * STATE_BYTES) {
      throw damaged();
    }
    InputStream bytes = new BufferedInputStream(Channels.newInputStream(states.position(0)));
    DataInputStream in = new DataInputStream(new CheckedInputStream(bytes, checksum));
    for (; written < count; written++) {
      long fingerprint = in.readLong();
      int parent = in.readInt();
      if (parent < StateTable.NONE
          || parent >= written
          || table.add(fingerprint, parent) != written) {
        throw damaged();
      }
      if (parent != StateTable.NONE) {
        expanded.set(parent);
      }
    }
    restored = count;
    int beyond = count == 0 ? 0 : table.pathTo(count - 1).size() - 1 - level;
    if (beyond != 0 && beyond != 1) {
      throw damaged();
    }
  }

  /** Refuses a waiting state that cannot be one, and so stands in the place of another. */
  public void requireWaiting(int state) {
    if (state == StateTable.NONE) {
      throw damaged();
    }
    if (state < restored) {
      synchronized (expanded) {
        if (expanded.get(state)) {
          throw damaged();
        }
        expanded.set(state);
      }
    }
  }

  /** Puts the draft of a mark in place, and seals the files that go with it. */
  public void commit(Path mark) throws IOException {
    Seal.commit(mark, new Seal.Sum((long) written * STATE_BYTES, checksum.getValue()));
  }

  /** Writes a table to which no one is adding. */
  public void append(StateTable table) throws IOException {
    DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                new CheckedOutputStream(
                    Channels.newOutputStream(states.position((long) written * STATE_BYTES)),
                    checksum)));
    for (; written < table.size(); written++) {
      out.writeLong(table.fingerprint(written));
      out.writeInt(table.parent(written));
    }
    out.flush();
    states.force(false);
    savedAt = System.nanoTime();
  }
}
