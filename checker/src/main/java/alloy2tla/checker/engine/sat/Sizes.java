package alloy2tla.checker.engine.sat;

import alloy2tla.sat.system.TransitionSystem;
import java.util.Locale;

/** The size of a system, in words. */
final class Sizes {
  private Sizes() {}

  static String of(TransitionSystem system) {
    return String.format(
        Locale.ROOT,
        "a circuit of %,d nodes over %,d tuples",
        system.circuit().size(),
        system.latches().length);
  }
}
