package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Runs translated files on TLC, with no Java of ours in any operator's place. */
final class StockTlc {
  private StockTlc() {}

  /** Whether TLC finds a violation in a module, given all the files by their names. */
  static boolean isViolated(Tlc tlc, String module, Map<String, String> files) {
    String config = Objects.requireNonNull(files.get(module + ".cfg"));
    Map<String, String> modules = new HashMap<>();
    files.forEach(
        (name, text) -> {
          if (name.endsWith(".tla")) {
            modules.put(name.replace(".tla", ""), text);
          }
        });
    Task task =
        config.contains("PROPERTY")
            ? new Task.Liveness()
            : new Task.Safety(1, config.contains("CHECK_DEADLOCK TRUE"));
    Outcome outcome =
        tlc.run(new Job(new Spec(module, modules, config, List.of()), task, Limits.DEFAULT));
    assertEquals("", outcome.message(), files::toString);
    return !outcome.traces().isEmpty();
  }
}
