package alloy2tla.tlc.wire;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/**
 * The checksums of a checkpoint's files. A seal is named by the checksum of the file that says
 * where the search stood, so the one move that replaces that file also brings its seal into force.
 *
 * @param sums by the name of each file
 */
public record Seal(Map<String, Sum> sums) {
  private static final String PREFIX = "seal-";

  /** The checksum of the first bytes of a file, which may since have grown. */
  public record Sum(long bytes, long checksum) {
    static Sum of(Path file, long most) throws IOException {
      CRC32C checksum = new CRC32C();
      byte[] block = new byte[1 << 16];
      long bytes = 0;
      try (InputStream in = Files.newInputStream(file)) {
        for (int read;
            (read = in.readNBytes(block, 0, (int) Math.min(block.length, most - bytes))) > 0; ) {
          checksum.update(block, 0, read);
          bytes += read;
        }
      }
      return new Sum(bytes, checksum.getValue());
    }
  }

  /**
   * Seals a checkpoint, and puts the draft of its mark in place.
   *
   * @param states is given, since to open and close the table again would give up its lock
   */
  public static void commit(Path mark, Sum states) throws IOException {
    Path draft = CheckpointFiles.draft(mark);
    Map<String, Sum> sums = new TreeMap<>(Map.of(CheckpointFiles.STATES, states));
    for (String name : CheckpointFiles.beside(mark)) {
      if (!name.equals(CheckpointFiles.STATES)
          && !CheckpointFiles.isMark(name)
          && !name.startsWith(PREFIX)) {
        // TLC writes over the end of its trace files, which are never read.
        sums.put(
            name, Sum.of(mark.resolveSibling(name), name.endsWith(".st") ? 0 : Long.MAX_VALUE));
      }
    }
    String own = nameFor(draft);
    Path sealDraft = Files.write(mark.resolveSibling(PREFIX), Wire.encode(new Seal(sums)));
    Files.move(sealDraft, mark.resolveSibling(own), StandardCopyOption.ATOMIC_MOVE);
    Files.move(draft, mark, StandardCopyOption.ATOMIC_MOVE);
    for (String name : CheckpointFiles.beside(mark)) {
      if (name.startsWith(PREFIX) && !name.equals(own)) {
        Files.delete(mark.resolveSibling(name));
      }
    }
  }

  /** The seal of a mark. One that has been altered has none. */
  public static Optional<Seal> of(Path mark) throws IOException {
    Path file = mark.resolveSibling(nameFor(mark));
    return Files.exists(file)
        ? Optional.of(CheckpointFiles.read(file, Seal.class))
        : Optional.empty();
  }

  private static String nameFor(Path mark) throws IOException {
    return PREFIX + Long.toHexString(Sum.of(mark, Long.MAX_VALUE).checksum());
  }

  /** Fails unless each file is as it was sealed, and deletes those that a later, lost run added. */
  public void restore(Path mark) throws IOException {
    for (Map.Entry<String, Sum> each : sums.entrySet()) {
      Path file = mark.resolveSibling(each.getKey());
      Sum sum = each.getValue();
      if (!Files.isRegularFile(file) || sum.bytes() < 0 || !Sum.of(file, sum.bytes()).equals(sum)) {
        throw CheckpointFiles.damaged(file);
      }
    }
    for (String name : CheckpointFiles.beside(mark)) {
      // TLC numbers the files of its queue.
      if (name.matches("\\d+") && !sums.containsKey(name)) {
        Files.delete(mark.resolveSibling(name));
      }
    }
  }
}
