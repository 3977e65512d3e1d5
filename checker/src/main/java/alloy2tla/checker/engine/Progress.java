package alloy2tla.checker.engine;

/**
 * How far a running search has come.
 *
 * @param states the distinct states so far, or 0 if the engine lists none
 * @param depth the steps that were searched in full
 * @param queue the states whose successors are still to be made
 */
public record Progress(long states, int depth, long queue, Outlook outlook) {
  /** An engine's own estimate of whether it will reach a verdict, from worst to best. */
  public enum Outlook {
    STUCK,
    OPEN,
    PROMISING
  }

  /** The progress of this search and another together. */
  public Progress plus(Progress other) {
    return new Progress(
        states + other.states,
        Math.max(depth, other.depth),
        queue + other.queue,
        outlook.compareTo(other.outlook) >= 0 ? outlook : other.outlook);
  }
}
