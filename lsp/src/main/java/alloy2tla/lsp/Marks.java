package alloy2tla.lsp;

import alloy2tla.api.Cause;
import alloy2tla.api.Model;
import alloy2tla.api.Range;
import alloy2tla.api.Result;
import alloy2tla.api.Trace;
import alloy2tla.grammar.Source;
import alloy2tla.grammar.Span;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;

/** A command's result as diagnostics: one on the command, and one on the subformula that fails. */
final class Marks {
  private static final String SOURCE = "alloy2tla check";

  private Marks() {}

  /** The marks of a result, by file. */
  static List<Map.Entry<Path, Diagnostic>> of(
      Workspace workspace, Model model, Result result, String summary) {
    DiagnosticSeverity severity = severity(result);
    Optional<Map.Entry<Path, Diagnostic>> cause =
        result.traces().stream()
            .findFirst()
            .flatMap(Trace::cause)
            .flatMap(
                each -> mark(workspace, model, each.range(), sentence(result, each), severity));
    return Stream.of(cause, mark(workspace, model, firstWord(result), summary, severity))
        .flatMap(Optional::stream)
        .toList();
  }

  static DiagnosticSeverity severity(Result result) {
    return switch (result.outcome()) {
      case PASSED, PASSED_BOUNDED -> DiagnosticSeverity.Information;
      case FAILED -> DiagnosticSeverity.Error;
      case UNKNOWN -> DiagnosticSeverity.Warning;
    };
  }

  /** A mark on the whole command would hide the subformula within it. */
  private static Range firstWord(Result result) {
    Range whole = result.command().range();
    int length = result.command().kind().name().length();
    return new Range(
        whole.file(), whole.line(), whole.column(), whole.line(), whole.column() + length);
  }

  private static String sentence(Result result, Cause cause) {
    String bindings =
        cause.bindings().entrySet().stream()
            .map(each -> each.getKey() + " = " + each.getValue())
            .collect(Collectors.joining(", "));
    boolean isStatic = result.traces().get(0).states().isEmpty();
    return "`"
        + result.command().label()
        + "` fails here"
        + (isStatic ? "" : " in state " + cause.state())
        + (bindings.isEmpty() ? "" : ", with " + bindings);
  }

  private static Optional<Map.Entry<Path, Diagnostic>> mark(
      Workspace workspace, Model model, Range range, String message, DiagnosticSeverity severity) {
    Span span =
        new Span(range.file(), range.line(), range.column(), range.endLine(), range.endColumn());
    return Optional.ofNullable(model.sources().get(range.file()))
        .map(
            content ->
                workspace.text(
                    new Source(range.file(), content, Optional.of(Path.of(range.file())))))
        .map(
            text ->
                Map.entry(
                    text.path(), new Diagnostic(text.range(span), message, severity, SOURCE)));
  }
}
