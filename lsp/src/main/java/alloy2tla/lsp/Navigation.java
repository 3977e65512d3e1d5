package alloy2tla.lsp;

import alloy2tla.grammar.Symbol;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;

/** Hover, definitions and references. */
final class Navigation {
  private static final int MOST_HEADER_LINES = 8;

  private Navigation() {}

  static Optional<Hover> hover(Analysis analysis, Position position) {
    List<Mention> meanings = analysis.at(position);
    String shown =
        meanings.stream()
            .map(each -> describe(each, analysis))
            .distinct()
            .collect(Collectors.joining("\n\n---\n\n"));
    return meanings.stream()
        .findFirst()
        .map(
            first ->
                new Hover(
                    new MarkupContent(MarkupKind.MARKDOWN, shown), first.location().getRange()));
  }

  static List<Location> definitions(Analysis analysis, Position position) {
    return analysis.at(position).stream()
        .map(Mention::symbol)
        .map(
            symbol ->
                new Location(
                    analysis.home(symbol).uri(), analysis.home(symbol).range(symbol.span())))
        .distinct()
        .toList();
  }

  static List<Location> references(
      Workspace workspace, Analysis analysis, Position position, boolean withDeclaration) {
    return analysis.at(position).stream()
        .collect(
            Collectors.toMap(Mention::declaration, each -> each, (a, b) -> a, LinkedHashMap::new))
        .values()
        .stream()
        .flatMap(
            target ->
                mentionsOf(target, readers(workspace, analysis, target, target.symbol().name()))
                    .stream())
        .filter(each -> withDeclaration || !each.isDeclaration())
        .map(Mention::location)
        .distinct()
        .toList();
  }

  /** The analyses of a file, and of the others that hold a word and read a name's declaration. */
  static List<Analysis> readers(Workspace workspace, Analysis own, Mention target, String word) {
    if (target.symbol().kind() == Symbol.Kind.LOCAL
        && own.file().equals(target.declaration().file())) {
      return List.of(own);
    }
    Stream<Analysis> others =
        workspace.filesWith(word, own.file()).stream()
            .filter(file -> !file.equals(own.file()))
            .map(file -> Analysis.of(workspace, file))
            .filter(each -> each.reads(target.declaration().file()));
    return Stream.concat(Stream.of(own), others).toList();
  }

  /** Each place that declares or names the same as a target. */
  static List<Mention> mentionsOf(Mention target, List<Analysis> analyses) {
    Set<Mention.Place> seen = new HashSet<>();
    return analyses.stream()
        .flatMap(analysis -> analysis.mentions().stream())
        .filter(each -> each.declaration().equals(target.declaration()) && seen.add(each.place()))
        .sorted(
            Comparator.comparing((Mention each) -> each.text().path())
                .thenComparingInt(Mention::start))
        .toList();
  }

  private static String describe(Mention mention, Analysis analysis) {
    // A symbol may be named before its type is known.
    Symbol symbol = mention.symbol();
    String type =
        Stream.concat(Stream.of(mention), analysis.mentions().stream())
            .filter(each -> each.declaration().equals(mention.declaration()))
            .map(each -> each.symbol().type())
            .filter(each -> !each.isEmpty())
            .findFirst()
            .map(each -> ": `" + each + "`")
            .orElse("");
    String summary =
        symbol.kind().name().toLowerCase(Locale.ROOT) + " `" + symbol.title() + "`" + type;
    if (symbol.kind() == Symbol.Kind.LOCAL || symbol.kind() == Symbol.Kind.MODULE) {
      return summary;
    }
    // Four backticks, since a comment on the line may hold three.
    return summary
        + "\n\n````alloy\n"
        + header(analysis.home(symbol), mention.declaration().offset())
        + "\n````";
  }

  /** The line of a declaration, and those to which its parameters run on. */
  private static String header(Text text, int offset) {
    String header = text.lineAt(offset);
    int next = offset - text.position(offset).getCharacter() + header.length() + 1;
    for (int lines = 1;
        lines < MOST_HEADER_LINES
            && next < text.content().length()
            && header.lastIndexOf('[') > header.lastIndexOf(']');
        lines++) {
      header += "\n" + text.lineAt(next);
      next += text.lineAt(next).length() + 1;
    }
    return header.stripIndent();
  }
}
