package alloy2tla.lsp;

import alloy2tla.grammar.Editor;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.parser.Syntax;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemKind;
import org.eclipse.lsp4j.Position;

/** Puts a mark in place of the name being typed, and lists what the resolver offers for it. */
final class Completion {
  private Completion() {}

  static List<CompletionItem> at(Workspace workspace, Path file, Position position) {
    Text text = workspace.text(file);
    String content = text.content();
    int start = text.offset(position);
    int end = start;
    while (start > 0 && Character.isJavaIdentifierPart(content.charAt(start - 1))) {
      start--;
    }
    while (end < content.length() && Character.isJavaIdentifierPart(content.charAt(end))) {
      end++;
    }
    Workspace marked = workspace.edited(List.of(new Edit(text, start, end, Editor.CURSOR)));
    // In a comment or a string the mark is no token.
    if (marked.text(file).tokens().stream()
        .noneMatch(token -> token.text().equals(Editor.CURSOR))) {
      return List.of();
    }
    Stream<CompletionItem> names =
        Analysis.of(marked, file).offers().stream()
            .filter(symbol -> Character.isJavaIdentifierStart(symbol.name().codePointAt(0)))
            .map(Completion::item);
    boolean onlyNames = start > 0 && "./@".indexOf(content.charAt(start - 1)) >= 0;
    return Stream.concat(
            names,
            onlyNames
                ? Stream.empty()
                : Syntax.keywords(text.source()).stream().map(Completion::keyword))
        .toList();
  }

  private static CompletionItem item(Symbol symbol) {
    CompletionItem item = new CompletionItem(symbol.name());
    item.setDetail(symbol.title() + (symbol.type().isEmpty() ? "" : ": " + symbol.type()));
    item.setKind(
        switch (symbol.kind()) {
          case MODULE -> CompletionItemKind.Module;
          case SIGNATURE -> CompletionItemKind.Class;
          case FIELD, VARIABLE -> CompletionItemKind.Field;
          case LOCAL -> CompletionItemKind.Variable;
          case STATE -> CompletionItemKind.Struct;
          case EVENT -> CompletionItemKind.Event;
          case PREDICATE, FUNCTION, MACRO, ASSERTION, TRANSITION, ACTION, PROGRAM ->
              CompletionItemKind.Function;
        });
    return item;
  }

  private static CompletionItem keyword(String word) {
    CompletionItem item = new CompletionItem(word);
    item.setKind(CompletionItemKind.Keyword);
    return item;
  }
}
