package alloy2tla.tlc.search;

import alloy2tla.tlc.wire.CheckpointLock;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Duration;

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
    return new Refusal("the checkpoint in " + folder + " is damaged");
  }

  /** Whether it is time to save again. */
  public boolean due() {
    return System.nanoTime() - savedAt >= INTERVAL_NANOS;
  }

  /** Reads so many states into an empty table. */
  public void restore(StateTable table, int count) throws IOException {
    if (states.size() < (long) count * STATE_BYTES) {
      throw damaged();
    }
    DataInputStream in =
        new DataInputStream(new BufferedInputStream(Channels.newInputStream(states.position(0))));
    for (; written < count; written++) {
      if (table.add(in.readLong(), in.readInt()) != written) {
        throw damaged();
      }
    }
  }

  /** Writes a table to which no one is adding. */
  public void append(StateTable table) throws IOException {
    DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(
                Channels.newOutputStream(states.position((long) written * STATE_BYTES))));
    for (; written < table.size(); written++) {
      out.writeLong(table.fingerprint(written));
      out.writeInt(table.parent(written));
    }
    out.flush();
    states.force(false);
    savedAt = System.nanoTime();
  }
}
