package alloy2tla.tlc.wire;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;

/** The folder that a child works in. Whichever of parent and child ends last deletes it. */
public final class Scratch {
  private static final int ATTEMPTS = 5;

  private Scratch() {}

  /** The folder that {@code java.io.tmpdir} was set to, or else that of {@code TMPDIR}. */
  public static Path temporaryFolder() {
    String java = System.getProperty("java.io.tmpdir");
    String asked = System.getenv().getOrDefault("TMPDIR", "");
    return Path.of(java.equals("/tmp") && !asked.isEmpty() ? asked : java);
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
