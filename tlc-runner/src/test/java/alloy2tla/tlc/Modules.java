package alloy2tla.tlc;

import java.util.List;

/** Small modules and jobs for the tests. */
final class Modules {
  private Modules() {}

  static Spec spec(String body, String config) {
    return Spec.of(
        "M",
        "---- MODULE M ----\nEXTENDS Integers, Sequences, FiniteSets, TLC\n" + body + "\n====\n",
        config);
  }

  /** A job with {@code INIT Init} and {@code NEXT Next}, and more of the .cfg. */
  static Job job(String body, String config, Task task, Limits limits) {
    return new Job(spec(body, "INIT Init\nNEXT Next\n" + config), task, limits);
  }

  static Job safety(String body) {
    return job(body, "INVARIANT Inv", Task.Safety.FIRST, Limits.DEFAULT);
  }

  /** The values of an integer variable along a trace. */
  static List<Integer> values(Trace trace, String variable) {
    return trace.states().stream()
        .map(state -> ((TlaValue.Int) state.get(variable)).value())
        .toList();
  }
}
