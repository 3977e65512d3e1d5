package alloy2tla.checker.engine;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The size of a search.
 *
 * @param states distinct states
 * @param generated states made, with repeats
 * @param depth the steps that were searched in full
 * @param collision TLC's estimate of the chance that two states shared a fingerprint; 0 if it gave
 *     none
 * @param satConfigs whether a SAT solver listed the configurations
 * @param methods whose work is counted, as the scheduler records it
 */
public record Stats(
    long states,
    long generated,
    int depth,
    double collision,
    boolean satConfigs,
    Set<Method> methods) {
  public static final Stats NONE = new Stats(0, 0, 0, 0, false);

  public Stats {
    methods = Set.copyOf(methods);
  }

  public Stats(long states, long generated, int depth, double collision, boolean satConfigs) {
    this(states, generated, depth, collision, satConfigs, Set.of());
  }

  public Stats by(Method method) {
    return new Stats(states, generated, depth, collision, satConfigs, Set.of(method));
  }

  /** The size of this search and another together. */
  public Stats plus(Stats other) {
    return new Stats(
        states + other.states,
        generated + other.generated,
        Math.max(depth, other.depth),
        collision + other.collision,
        satConfigs || other.satConfigs,
        Stream.concat(methods.stream(), other.methods.stream()).collect(Collectors.toSet()));
  }
}
