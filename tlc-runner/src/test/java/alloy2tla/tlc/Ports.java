package alloy2tla.tlc;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads from Linux which TCP addresses a process listens on. */
final class Ports {
  private static final String LISTEN = "0A";

  private Ports() {}

  /** Each address as the kernel lists it, in hexadecimal. */
  static List<String> listening(ProcessHandle process) {
    Path proc = Path.of("/proc", Long.toString(process.pid()));
    try (Stream<Path> descriptors = Files.list(proc.resolve("fd"))) {
      Set<String> open = descriptors.map(Ports::target).collect(Collectors.toSet());
      List<String> lines = new ArrayList<>();
      for (Path table : List.of(proc.resolve("net/tcp"), proc.resolve("net/tcp6"))) {
        if (Files.exists(table)) {
          lines.addAll(Files.readAllLines(table));
        }
      }
      return lines.stream()
          .map(line -> line.strip().split("\\s+"))
          .filter(row -> row[3].equals(LISTEN) && open.contains("socket:[" + row[9] + "]"))
          .map(row -> row[1])
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String target(Path descriptor) {
    try {
      return Files.readSymbolicLink(descriptor).toString();
    } catch (IOException closedMeanwhile) {
      return "";
    }
  }
}
