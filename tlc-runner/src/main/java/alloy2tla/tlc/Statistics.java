package alloy2tla.tlc;

import java.time.Duration;

/**
 * How far a search has got.
 *
 * @param initial distinct initial states; 0 after a complete search means that nothing was checked
 * @param distinct distinct states
 * @param generated states made, with repeats
 * @param queued states whose successors are yet to be made
 * @param depth every state within so many steps has been made and checked; -1 until all initial
 *     states are. After a complete search, the steps to the farthest state
 */
public record Statistics(
    long initial, long distinct, long generated, long queued, int depth, Duration elapsed) {
  public static final Statistics NONE = new Statistics(0, 0, 0, 0, -1, Duration.ZERO);

  /** TLC's estimate of the chance that two states had one 64-bit fingerprint, so one was missed. */
  public double collisionChance() {
    return distinct * (double) Math.max(0, generated - distinct) / 0x1p64;
  }
}
