package alloy2tla.api;

import java.util.List;
import java.util.stream.Collectors;

/** A model, or a file or text given with it, is at fault. */
public final class InvalidInputException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public InvalidInputException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::toString).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** A fault of a file as a whole. */
  public InvalidInputException(String file, String message) {
    this(
        List.of(new Diagnostic(Diagnostic.Severity.ERROR, "", message, Range.wholeFile(file), "")));
  }

  /** At least one error, and the warnings that were found along with it. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
