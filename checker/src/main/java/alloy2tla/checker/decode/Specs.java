package alloy2tla.checker.decode;

import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.translator.emit.Emitted;
import java.util.List;

/** What was emitted, in the runner's terms. */
public final class Specs {
  private Specs() {}

  public static Spec of(Emitted emitted) {
    return Spec.of(emitted.name(), emitted.module(), emitted.config());
  }

  public static List<Task.Fairness> fairness(Emitted emitted) {
    return emitted.fairness().stream()
        .map(each -> new Task.Fairness(each.trigger(), each.response()))
        .toList();
  }
}
