package alloy2tla.checker.engine;

/**
 * The size of a search.
 *
 * @param states distinct states
 * @param generated states made, with repeats
 * @param depth the steps that were searched in full
 * @param collision TLC's estimate of the chance that two states shared a fingerprint; 0 if it gave
 *     none
 * @param satConfigs whether a SAT solver listed the configurations
 */
public record Stats(long states, long generated, int depth, double collision, boolean satConfigs) {
  public static final Stats NONE = new Stats(0, 0, 0, 0, false);

  /** The size of this search and another together. */
  public Stats plus(Stats other) {
    return new Stats(
        states + other.states,
        generated + other.generated,
        Math.max(depth, other.depth),
        collision + other.collision,
        satConfigs || other.satConfigs);
  }
}
