package alloy2tla.api;

import java.time.Duration;

/**
 * A command as alloy2tla and the Alloy Analyzer answer it.
 *
 * @param tlc our side, whichever engine answered
 * @param detail what each tool said of the other's instance, or what went wrong
 */
public record Comparison(
    Command command, Side tlc, Side analyzer, Agreement agreement, String detail) {
  /**
   * One tool's answer.
   *
   * @param reason why the verdict is unknown, or empty
   */
  public record Side(Verdict verdict, Duration time, String reason, Result.Engine engine) {
    public Side(Verdict verdict, Duration time, String reason) {
      this(verdict, time, reason, Result.Engine.NONE);
    }
  }

  /** How the answers relate. */
  public enum Agreement {
    AGREE,
    /** Our trace is longer than the Analyzer's bound, and the Analyzer confirms it. */
    DEEPER,
    /** A tool gave no verdict, and nothing that the other found was refuted. */
    UNDECIDED,
    DISAGREE
  }
}
