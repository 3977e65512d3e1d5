package alloy2tla.checker.decode;

import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.translator.emit.Emitted;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What was emitted, in the runner's terms. */
public final class Specs {

  private Specs() {}

  public static Spec of(Emitted emitted) {
    Map<String, String> modules = new HashMap<>(emitted.libraries());
    modules.put(emitted.name(), emitted.module());
    return new Spec(
        emitted.name(), modules, emitted.config(), List.copyOf(emitted.libraries().keySet()));
  }

  public static List<Task.Fairness> fairness(Emitted emitted) {
    return emitted.fairness().stream()
        .map(each -> new Task.Fairness(each.trigger(), each.response()))
        .toList();
  }
}
