package alloy2tla.api;

import java.time.Duration;

/**
 * A command as TLC and the Alloy Analyzer answer it.
 *
 * @param detail what each tool said of the other's instance, or what went wrong
 */
public record Comparison(
    Command command, Side tlc, Side analyzer, Agreement agreement, String detail) {
  /**
   * One tool's answer.
   *
   * @param reason why the verdict is unknown, or empty
   */
  public record Side(Verdict verdict, Duration time, String reason) {}

  /** How the answers relate. */
  public enum Agreement {
    AGREE,
    /** TLC's trace is longer than the Analyzer's bound, and the Analyzer confirms it. */
    DEEPER,
    /** A tool gave no verdict, and nothing that the other found was refuted. */
    UNDECIDED,
    DISAGREE
  }
}
