package alloy2tla.api;

/**
 * An error or a warning about a model.
 *
 * @param code stable between releases
 * @param excerpt two lines, the source and a mark under the range; or empty
 */
public record Diagnostic(
    Severity severity, String code, String message, Range range, String excerpt) {
  /** An error stops the model from being checked; a warning does not. */
  public enum Severity {
    ERROR,
    WARNING
  }

  public boolean isError() {
    return severity == Severity.ERROR;
  }

  @Override
  public String toString() {
    String place = range.file().isEmpty() ? "" : range + ": ";
    String kind = isError() ? "error" : "warning";
    return place + kind + ": " + message + (code.isEmpty() ? "" : " [" + code + "]");
  }
}
