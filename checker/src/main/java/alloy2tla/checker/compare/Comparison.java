package alloy2tla.checker.compare;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Method;
import alloy2tla.translator.core.Heading;
import java.util.Optional;

/**
 * One command as the two tools see it.
 *
 * @param detail what was confirmed, or what went wrong
 */
public record Comparison(
    Heading heading, Side tlc, Side analyzer, Agreement agreement, String detail) {
  /**
   * One tool's answer.
   *
   * @param reason why the verdict is unknown, or empty
   * @param method who answered on our side
   */
  public record Side(
      Decision.Verdict verdict, double seconds, String reason, Optional<Method> method) {}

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
