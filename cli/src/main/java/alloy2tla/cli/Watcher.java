package alloy2tla.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs a verb again whenever a model file changes, until the thread is interrupted. */
final class Watcher {
  private static final long POLL_MILLIS = 250;

  private final List<Path> arguments;
  private final Set<Path> files = new TreeSet<>();

  /** Watches files, and the models below folders. */
  Watcher(List<Path> arguments) {
    this.arguments = List.copyOf(arguments);
  }

  /** Watches the modules that a model turned out to open, too. */
  void add(Collection<String> sources) {
    sources.forEach(name -> files.add(Path.of(name)));
  }

  /** Polls, since editors replace files in ways that change notifications lose track of. */
  Status repeat(Supplier<Status> work, Terminal terminal) {
    while (true) {
      Map<Path, String> before = fingerprint();
      Status status = work.get();
      if (terminal.interruption().isRequested()) {
        return status;
      }
      terminal.tell("Watching for changes; Ctrl-C stops.\n");
      fingerprint()
          .forEach(
              (file, mark) -> {
                if (files.contains(file)) {
                  before.putIfAbsent(file, mark);
                }
              });
      try {
        do {
          Thread.sleep(POLL_MILLIS);
        } while (fingerprint().equals(before));
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
        return status;
      }
    }
  }

  private Map<Path, String> fingerprint() {
    Map<Path, String> marks = new TreeMap<>();
    Stream.concat(arguments.stream(), files.stream())
        .flatMap(
            path -> Files.isDirectory(path) ? ModelFiles.below(path).stream() : Stream.of(path))
        .forEach(
            file -> marks.put(file, file.toFile().lastModified() + " " + file.toFile().length()));
    return marks;
  }
}
