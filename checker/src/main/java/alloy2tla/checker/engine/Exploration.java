package alloy2tla.checker.engine;

import alloy2tla.translator.core.Instance;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * What the finite traces of a model reach.
 *
 * @param reason why the search ended early, if it did; the depth limit is one such reason
 * @param deadlock a shortest trace to a state with no successor
 * @param actions for each action's title, the fewest steps after which it has just been taken
 * @param neverTaken the actions that no trace takes, as far as that is proved
 */
public record Exploration(
    Stats stats,
    Optional<Reason> reason,
    Optional<Instance> deadlock,
    Map<String, OptionalInt> actions,
    Set<String> neverTaken) {
  public Exploration {
    actions = Collections.unmodifiableMap(new LinkedHashMap<>(actions));
    neverTaken = Set.copyOf(neverTaken);
  }

  /** An exploration that never got under way. */
  public static Exploration none(Reason reason) {
    return new Exploration(Stats.NONE, Optional.of(reason), Optional.empty(), Map.of(), Set.of());
  }

  public Exploration by(Method method) {
    return new Exploration(stats.by(method), reason, deadlock, actions, neverTaken);
  }

  /** Whether every reachable state was seen. */
  public boolean complete() {
    return reason.isEmpty();
  }
}
