package alloy2tla.checker.engine;

/** Why there is no answer. The message says how far the search got. */
public record Reason(Code code, String message) {
  /** The causes; reports give the name in lower case. */
  public enum Code {
    TIMEOUT,
    MEMORY,
    DISK,
    /** The search stopped at the depth that was asked for. */
    DEPTH,
    /** Nothing was found within the command's {@code steps}, and no more was asked for. */
    BOUNDED,
    /** A set grew beyond what TLC can enumerate. */
    LIMIT,
    /** Random walks found nothing. */
    SAMPLED,
    /** The thread was interrupted. */
    CANCELLED,
    /** A signal from outside ended TLC's process. */
    KILLED,
    /** A checkpoint, a key or an address that the user gave cannot be used. */
    REFUSED,
    UNSUPPORTED
  }
}
