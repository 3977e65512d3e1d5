package alloy2tla.checker.decode;

import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.translator.emit.Emitted;
import alloy2tla.translator.emit.Emitter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What was emitted, in the runner's terms. */
public final class Specs {
  private static final String ORBITS =
      "---- MODULE Orbits ----\nOrbit(state, pools) == state\n====\n";

  private Specs() {}

  public static Spec of(Emitted emitted) {
    Map<String, String> modules = new HashMap<>(Map.of(emitted.name(), emitted.module()));
    if (emitted.extended().contains(Emitter.ORBITS)) {
      modules.put(Emitter.ORBITS, ORBITS);
    }
    return new Spec(emitted.name(), modules, emitted.config(), emitted.extended());
  }

  public static List<Task.Fairness> fairness(Emitted emitted) {
    return emitted.fairness().stream()
        .map(each -> new Task.Fairness(each.trigger(), each.response()))
        .toList();
  }
}
