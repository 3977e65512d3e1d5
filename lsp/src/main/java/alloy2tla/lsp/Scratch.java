package alloy2tla.lsp;

import alloy2tla.grammar.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;

/** A temporary folder for what an editor opens by name: standard modules, reports and TLA+. */
final class Scratch implements AutoCloseable {
  private final Path folder;

  Scratch() throws IOException {
    folder = Files.createTempDirectory("alloy2tla-lsp").toRealPath();
  }

  boolean holds(Path file) {
    return file.startsWith(folder);
  }

  /** Where a standard module can be read. */
  synchronized Path module(Source source) {
    Path file = folder.resolve(source.name());
    if (!Files.exists(file)) {
      write(folder, source.name(), source.text()).toFile().setReadOnly();
    }
    return file;
  }

  /** Writes some files, by name, to a new folder. */
  Path save(Map<String, String> files) {
    Path own = folder.resolve(UUID.randomUUID().toString());
    files.forEach((name, text) -> write(own, name, text));
    return own;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        file.toFile().setWritable(true);
        Files.delete(file);
      }
    }
  }

  private static Path write(Path root, String name, String text) {
    try {
      Files.createDirectories(root.resolve(name).getParent());
      return Files.writeString(root.resolve(name), text);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
