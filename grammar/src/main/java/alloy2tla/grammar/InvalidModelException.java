package alloy2tla.grammar;

import java.util.List;
import java.util.stream.Collectors;

/** The input is at fault. The message is the rendered errors. */
public final class InvalidModelException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public InvalidModelException(List<Diagnostic> diagnostics) {
    super(diagnostics.stream().map(Diagnostic::render).collect(Collectors.joining("\n")));
    this.diagnostics = List.copyOf(diagnostics);
  }

  /** One error with no source line. {@link Diagnostics#fatal} quotes the line. */
  public InvalidModelException(Code code, Span span, String message) {
    this(List.of(new Diagnostic(code, span, message, "")));
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }
}
