package alloy2tla.tlc.wire;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;

/** Keeps a checkpoint to one run at a time, by a lock on its table of states. */
public final class CheckpointLock {

  private CheckpointLock() {}

  /** The table of states, locked until it is closed; nothing if another process has it. */
  public static Optional<FileChannel> take(Path folder) throws IOException {
    FileChannel states =
        FileChannel.open(
            folder.resolve(CheckpointFiles.STATES),
            StandardOpenOption.CREATE,
            StandardOpenOption.READ,
            StandardOpenOption.WRITE);
    if (states.tryLock() == null) {
      states.close();
      return Optional.empty();
    }
    return Optional.of(states);
  }

  /** Fails if a run is using the checkpoint that a folder may hold. */
  public static void requireFree(Path folder) throws IOException {
    if (Files.exists(folder.resolve(CheckpointFiles.STATES))) {
      take(folder).orElseThrow(() -> new IOException(refusal(folder))).close();
    }
  }

  public static String refusal(Path folder) {
    return "another run is using the checkpoint in " + folder;
  }
}
