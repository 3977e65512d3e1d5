package alloy2tla.grammar;

import java.util.Locale;

/**
 * An error or warning about a model.
 *
 * @param excerpt the source line where the span starts, or empty
 */
public record Diagnostic(Code code, Span span, String message, String excerpt) {
  private static final int EXCERPT_WIDTH = 160;

  /** An error stops the run, and a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public Severity severity() {
    return code.severity();
  }

  public boolean isError() {
    return severity() == Severity.ERROR;
  }

  /** {@code file:line:column: error: message [E201]}. */
  public String headline() {
    String place = span.isKnown() ? span + ": " : span.file().isEmpty() ? "" : span.file() + ": ";
    return place
        + severity().name().toLowerCase(Locale.ROOT)
        + ": "
        + message
        + " ["
        + code.id()
        + "]";
  }

  /** The headline, and under it the source line with the span marked. It ends with no newline. */
  public String render() {
    if (excerpt.isBlank()) {
      return headline();
    }
    int[] line = excerpt.codePoints().map(c -> Character.isISOControl(c) ? ' ' : c).toArray();
    int start = Math.min(span.column() - 1, line.length);
    int from = line.length <= EXCERPT_WIDTH ? 0 : Math.max(0, start - EXCERPT_WIDTH / 2);
    int to = Math.min(line.length, from + EXCERPT_WIDTH);
    int end = span.endLine() == span.line() ? Math.min(span.endColumn() - 1, to) : to;
    return headline()
        + "\n  "
        + new String(line, from, to - from).stripTrailing()
        + "\n  "
        + " ".repeat(start - from)
        + "^".repeat(Math.max(1, end - start));
  }
}
