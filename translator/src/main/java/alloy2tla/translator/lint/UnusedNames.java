package alloy2tla.translator.lint;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Warns of the predicates, functions and macros that an Alloy model never names. */
public final class UnusedNames {
  private UnusedNames() {}

  /** A file with no command is taken for a module, whose names are there for others. */
  public static void warn(AlloyFile file, Diagnostics diagnostics) {
    List<Paragraph.Command> commands = file.all(Paragraph.Command.class);
    if (commands.isEmpty()) {
      return;
    }
    Set<String> named = new HashSet<>();
    Deque<Expr> open = new ArrayDeque<>();
    commands.forEach(command -> command.target().ifPresent(open::add));
    file.paragraphs().forEach(paragraph -> open.addAll(paragraph.expressions()));
    while (!open.isEmpty()) {
      Expr expr = open.remove();
      String name =
          expr instanceof Expr.Name plain
              ? plain.text()
              : expr instanceof Expr.WholeField whole ? whole.text() : "";
      named.add(name.substring(name.lastIndexOf('/') + 1));
      open.addAll(expr.children());
    }
    // A function with no parameters is how the Analyzer's visualiser is told to draw something.
    Stream<Expr.Name> functions =
        file.all(Paragraph.Function.class).stream()
            .filter(function -> function.result().isEmpty() || !function.parameters().isEmpty())
            .map(Paragraph.Function::name);
    Stream.concat(functions, file.all(Paragraph.Macro.class).stream().map(Paragraph.Macro::name))
        .filter(name -> !named.contains(name.text()) && !name.text().startsWith("_"))
        .forEach(
            name ->
                diagnostics.report(
                    Code.UNUSED_NAME, name.span(), "`" + name.text() + "` is never used"));
  }
}
