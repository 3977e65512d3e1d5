package alloy2tla.tlc.wire;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that a child works in. Whichever of parent and child ends last deletes it. */
public final class Scratch {
  private static final int ATTEMPTS = 5;

  private Scratch() {}

  /** Whether the text of a failure blames a full disk. */
  public static boolean blamesDisk(String failure) {
    return failure.contains("No space left")
        || failure.contains("quota exceeded")
        || failure.contains("not enough space");
  }

  /**
   * Deletes a folder with all in it. It tries again, as TLC's threads may still be adding files.
   */
  public static void delete(Path folder) {
    for (int attempt = 0; attempt < ATTEMPTS && Files.exists(folder); attempt++) {
      delete(folder.toFile());
    }
  }

  private static void delete(File file) {
    File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
    if (children != null) {
      for (File child : children) {
        delete(child);
      }
    }
    file.delete();
  }
}
