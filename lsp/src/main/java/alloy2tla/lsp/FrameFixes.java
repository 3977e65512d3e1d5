package alloy2tla.lsp;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** The quick fix for a forgotten frame condition. Each is tried out before it is offered. */
final class FrameFixes {
  private static final Set<String> PARTS = Set.of("from", "goto", "on", "send", "when", "do");

  private FrameFixes() {}

  static List<CodeAction> of(Workspace workspace, Path file, List<Diagnostic> shown) {
    List<Diagnostic> warnings =
        shown.stream()
            .filter(each -> Either.forLeft(Code.FREE_VARIABLE.id()).equals(each.getCode()))
            .toList();
    if (warnings.isEmpty()) {
      return List.of();
    }
    Analysis analysis = Analysis.linted(workspace, file);
    return warnings.stream()
        .filter(distinctStarts())
        .flatMap(warning -> fix(workspace, analysis, warning).stream())
        .toList();
  }

  private static Predicate<Diagnostic> distinctStarts() {
    Set<Position> seen = new HashSet<>();
    return warning -> seen.add(warning.getRange().getStart());
  }

  private static Optional<CodeAction> fix(
      Workspace workspace, Analysis analysis, Diagnostic warning) {
    Text text = analysis.text();
    List<Analysis.MissingFrame> frames =
        analysis.frames().stream()
            .filter(
                each ->
                    each.warning().file().equals(text.source().name())
                        && text.start(each.warning()) == text.offset(warning.getRange().getStart()))
            .toList();
    if (frames.isEmpty()) {
      return Optional.empty();
    }
    for (Function<Analysis.MissingFrame, String> spelling :
        List.<Function<Analysis.MissingFrame, String>>of(
            Analysis.MissingFrame::plain, Analysis.MissingFrame::qualified)) {
      Function<Analysis.MissingFrame, String> formula =
          spelling.andThen(name -> name + "' = " + name);
      List<Edit> edits = new ArrayList<>();
      frames.stream()
          .collect(
              Collectors.groupingBy(
                  Analysis.MissingFrame::action,
                  LinkedHashMap::new,
                  Collectors.mapping(formula, Collectors.toList())))
          .forEach((action, formulas) -> edits.addAll(adding(text, action, formulas)));
      Analysis after = Analysis.linted(workspace.edited(edits), analysis.file());
      if (after.errors().size() <= analysis.errors().size()
          && after.frames().size() <= analysis.frames().size() - frames.size()) {
        CodeAction action =
            new CodeAction(
                frames.stream()
                    .map(formula)
                    .distinct()
                    .collect(Collectors.joining("`, `", "Add `", "`")));
        action.setKind(CodeActionKind.QuickFix);
        action.setDiagnostics(List.of(warning));
        action.setEdit(workspace.protocol(edits));
        return Optional.of(action);
      }
    }
    return Optional.empty();
  }

  /** Adds formulas to the body of a predicate, or to the {@code do} of a transition. */
  private static List<Edit> adding(Text text, Span action, List<String> formulas) {
    int start = text.start(action);
    int end = text.end(action);
    List<Text.Token> tokens =
        text.tokens().stream().filter(each -> each.start() >= start && each.end() <= end).toList();
    int close = tokens.size() - 1;
    if (!tokens.get(0).text().equals("trans")) {
      return List.of(before(text, tokens, close, formulas));
    }
    String all = String.join(" and ", formulas);
    int first =
        IntStream.range(0, close)
                .filter(i -> tokens.get(i).text().equals("do"))
                .findFirst()
                .orElse(-1)
            + 1;
    if (first == 0) {
      return List.of(before(text, tokens, close, List.of("do " + all)));
    }
    int last =
        IntStream.range(first, close)
                .filter(i -> PARTS.contains(tokens.get(i).text()))
                .findFirst()
                .orElse(close)
            - 1;
    return isBlock(tokens.subList(first, last + 1))
        ? List.of(before(text, tokens, last, formulas))
        : List.of(
            Edit.insertion(text, tokens.get(first).start(), "{ "),
            Edit.insertion(text, tokens.get(last).end(), "  " + all + " }"));
  }

  private static boolean isBlock(List<Text.Token> tokens) {
    int depth = 0;
    for (Text.Token token : tokens.subList(0, tokens.size() - 1)) {
      depth += token.text().equals("{") ? 1 : token.text().equals("}") ? -1 : 0;
      if (depth == 0) {
        return false;
      }
    }
    return depth > 0;
  }

  /** Puts lines before a closing brace: on lines of their own, if it has its own. */
  private static Edit before(Text text, List<Text.Token> tokens, int close, List<String> lines) {
    Text.Token previous = tokens.get(close - 1);
    Position brace = text.position(tokens.get(close).start());
    if (text.position(previous.end()).getLine() == brace.getLine()) {
      return Edit.insertion(text, previous.end(), "  " + String.join("  ", lines));
    }
    String above = text.lineAt(previous.start());
    String indent =
        above.substring(0, above.length() - above.stripLeading().length())
            + (previous.text().equals("{") ? "  " : "");
    boolean alone = text.lineAt(tokens.get(close).start()).stripLeading().startsWith("}");
    return Edit.insertion(
        text,
        tokens.get(close).start() - (alone ? brace.getCharacter() : 0),
        lines.stream().map(line -> indent + line + "\n").collect(Collectors.joining()));
  }
}
