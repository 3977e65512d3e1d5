package alloy2tla.api;

import alloy2tla.grammar.Source;
import java.nio.file.Path;

/** Reads the files that an earlier run wrote, in any encoding that a model may have. */
public final class TextFiles {
  private static final int MOST_BYTES = 256 << 20;

  private TextFiles() {}

  /**
   * The text of a saved trace, a baseline or an instance.
   *
   * @throws InvalidInputException if the file cannot be read
   */
  public static String read(Path file) {
    return Work.run(() -> Source.read(file, MOST_BYTES).text());
  }
}
