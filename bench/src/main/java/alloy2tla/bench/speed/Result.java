package alloy2tla.bench.speed;

import java.util.Map;
import java.util.Optional;

/** One case with what each tool made of it, and the lines of our TLA+ and of its twin. */
record Result(Case job, Map<Tool, Outcome> outcomes, long lines, long twinLines) {
  Optional<Outcome> of(Tool tool) {
    return Optional.ofNullable(outcomes.get(tool));
  }

  /** What follows {@code for} in the command. */
  String scope() {
    return Launcher.first(ours().cost().output(), "\"scope\":\\s*\"([^\"]*)\"").orElse("");
  }

  Outcome ours() {
    return of(Tool.ALLOY2TLA).orElseThrow();
  }
}
