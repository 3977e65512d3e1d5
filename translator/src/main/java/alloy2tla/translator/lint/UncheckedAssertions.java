package alloy2tla.translator.lint;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.syntax.AlloyFile;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Paragraph;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names the assertions that no command checks, since a run that passes says nothing of them. */
public final class UncheckedAssertions {
  private UncheckedAssertions() {}

  /** Warns of a file's own assertions, and of the others that its language has. */
  public static void warn(AlloyFile file, List<Expr.Name> others, Diagnostics diagnostics) {
    Set<String> checked =
        file.all(Paragraph.Command.class).stream()
            .filter(Paragraph.Command::isCheck)
            .flatMap(command -> command.target().stream())
            .map(target -> target.text().replaceFirst("^this/", ""))
            .collect(Collectors.toSet());
    List<Expr.Name> left =
        Stream.concat(
                file.all(Paragraph.Assertion.class).stream()
                    .map(each -> new Expr.Name(each.name(), each.span())),
                others.stream())
            .filter(name -> !checked.contains(name.text()))
            .toList();
    if (!left.isEmpty()) {
      diagnostics.report(
          Code.UNCHECKED_ASSERTION,
          left.get(0).span(),
          "no command checks the assertion"
              + (left.size() == 1 ? " " : "s ")
              + left.stream()
                  .map(name -> name.text().isEmpty() ? "with no name" : "`" + name.text() + "`")
                  .collect(Collectors.joining(", ")));
    }
  }
}
