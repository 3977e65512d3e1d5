package alloy2tla.cli.report;

import alloy2tla.api.Diagnostic;
import alloy2tla.api.Range;
import java.util.function.UnaryOperator;

/** A diagnostic as compilers print it: place, cause, the source line and a caret. */
public final class DiagnosticText {

  private DiagnosticText() {}

  public static String of(Diagnostic diagnostic, Palette palette) {
    Range range = diagnostic.range();
    UnaryOperator<String> colour = diagnostic.isError() ? palette::bad : palette::doubtful;
    String head =
        palette.strong((range.file().isEmpty() ? "alloy2tla" : range.toString()) + ":")
            + " "
            + colour.apply(Words.lower(diagnostic.severity()) + ":")
            + " "
            + diagnostic.message()
            + (diagnostic.code().isEmpty() ? "" : palette.faint(" [" + diagnostic.code() + "]"))
            + "\n";
    return head + diagnostic.excerpt();
  }
}
