package alloy2tla.tlc.wire;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The files of a checkpoint. Its mark tells where the search stood, and which kind it was. */
public final class CheckpointFiles {
  /** The mark of an interpreted search. Its waiting states are in TLC's own files. */
  public static final String MARK = "mark";

  /** The mark of a compiled search, with its waiting states. */
  public static final String PACKED_QUEUE = "packed";

  /** The table of states. */
  public static final String STATES = "states";

  private CheckpointFiles() {}

  /** Where a mark is written before it is moved into place. */
  public static Path draft(Path mark) {
    return mark.resolveSibling(mark.getFileName() + ".new");
  }

  /** Whether a name is that of a mark, or of its draft. */
  public static boolean isMark(String name) {
    return name.startsWith(MARK) || name.startsWith(PACKED_QUEUE);
  }

  /** The names of the files in the same folder as one. */
  public static List<String> beside(Path file) throws IOException {
    try (Stream<Path> files = Files.list(file.resolveSibling(""))) {
      return files
          .filter(Files::isRegularFile)
          .map(each -> String.valueOf(each.getFileName()))
          // A file browser may leave hidden files of its own.
          .filter(name -> !name.startsWith("."))
          .toList();
    }
  }

  /** The record that a file holds. */
  public static <T> T read(Path file, Class<T> type) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return Wire.receive(in, type);
    } catch (IOException e) {
      throw damaged(file);
    }
  }

  public static IOException damaged(Path file) {
    return new IOException(
        damage(
            file.resolveSibling(""),
            "the file "
                + file.getFileName()
                + " is "
                + (Files.exists(file) ? "not as it was saved" : "missing")));
  }

  /** What to tell the user of a damaged checkpoint. */
  public static String damage(Path folder, String cause) {
    return "the checkpoint in "
        + folder
        + " is damaged: "
        + cause
        + "; to start over, do not resume";
  }
}
