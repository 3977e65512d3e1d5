package alloy2tla.bench.random;

import alloy2tla.grammar.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * All that is needed to repeat a trial. As one text, a comment marks the option, and another the
 * start of the module's file.
 */
record ModelText(String main, Optional<String> module, boolean noOverflow) {
  private static final String OPTION = "// --no-overflow\n";
  private static final String MODULE_FILE = OwnModule.NAME + ".als";
  private static final String DIVIDER = "// " + MODULE_FILE + "\n";

  static ModelText split(String text) {
    boolean noOverflow = text.startsWith(OPTION);
    String files = text.substring(noOverflow ? OPTION.length() : 0);
    int end = files.indexOf(DIVIDER);
    return end < 0
        ? new ModelText(files, Optional.empty(), noOverflow)
        : new ModelText(
            files.substring(0, end),
            Optional.of(files.substring(end + DIVIDER.length())),
            noOverflow);
  }

  String joined() {
    return (noOverflow ? OPTION : "") + main + module.map(text -> DIVIDER + text).orElse("");
  }

  /** Does some work on the main file, while the module lies beside it. */
  <T> T asSource(Function<Source, T> work) {
    if (module.isEmpty()) {
      return work.apply(Source.of("random.als", main));
    }
    try {
      Path folder = Files.createTempDirectory("random");
      Path file = folder.resolve(MODULE_FILE);
      try {
        Files.writeString(file, module.get());
        return work.apply(
            new Source("random.als", main, Optional.of(folder.resolve("random.als"))));
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
