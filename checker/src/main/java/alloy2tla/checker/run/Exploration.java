package alloy2tla.checker.run;

import alloy2tla.translator.core.Instance;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the finite traces of a model reach.
 *
 * @param reason why the search ended early, if it did; the depth limit is one such reason
 * @param deadlock a shortest trace to a state with no successor
 * @param actions for each action's title, the fewest steps after which it has just been taken
 */
public record Exploration(
    Stats stats,
    Optional<Reason> reason,
    Optional<Instance> deadlock,
    Map<String, OptionalInt> actions) {
  public Exploration {
    actions = Collections.unmodifiableMap(new LinkedHashMap<>(actions));
  }

  /** Whether every reachable state was seen. */
  public boolean complete() {
    return reason.isEmpty();
  }
}
