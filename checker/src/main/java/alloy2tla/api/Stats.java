package alloy2tla.api;

import java.time.Duration;
import java.util.List;

/**
 * The size of a search. Another encoding, or another release, may give other figures.
 *
 * @param states distinct states, which only TLC counts
 * @param depth the steps that were searched in full
 * @param collision TLC's estimate of the chance that two states shared a fingerprint, or 0
 * @param satConfigs whether a SAT solver listed the values of the static relations for TLC
 * @param methods the searches that the answer comes from
 */
public record Stats(
    long states,
    long generated,
    int depth,
    double collision,
    boolean satConfigs,
    Duration time,
    List<Method> methods) {
  public Stats {
    methods = List.copyOf(methods);
  }

  public Stats(
      long states, long generated, int depth, double collision, boolean satConfigs, Duration time) {
    this(states, generated, depth, collision, satConfigs, time, List.of());
  }
}
