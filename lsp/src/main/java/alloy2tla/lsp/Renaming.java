package alloy2tla.lsp;

import alloy2tla.grammar.Diagnostic;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.parser.Syntax;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eclipse.lsp4j.Position;

/**
 * Renames a symbol in every file that reads it. The result is loaded again, and refused unless each
 * name in it means what it meant before.
 */
final class Renaming {
  /** The words after which a name is a label, or a module's, and so means no symbol. */
  private static final Set<String> LABELLING =
      Set.of("fact", "run", "check", "invariant", "module", "open", "as");

  private record Meaning(Mention.Place name, Mention.Place declaration) {}

  private Renaming() {}

  /** The name at a position, if it can be renamed. */
  static Mention target(Workspace workspace, Analysis analysis, Position position) {
    Mention target =
        analysis.at(position).stream()
            .findFirst()
            .orElseThrow(() -> new Refusal("there is nothing here that the model declares"));
    String name = "`" + target.symbol().name() + "`";
    if (workspace.scratch().holds(target.declaration().file())) {
      throw new Refusal(name + " belongs to a standard module");
    }
    if (target.symbol().kind() == Symbol.Kind.MODULE) {
      throw new Refusal(name + " is the name of a file");
    }
    if (Navigation.mentionsOf(target, List.of(analysis)).stream()
        .noneMatch(Mention::isDeclaration)) {
      throw new Refusal(name + " is implied, and declared nowhere");
    }
    return target;
  }

  static List<Edit> edits(Workspace workspace, Analysis analysis, Position position, String name) {
    Mention target = target(workspace, analysis, position);
    if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_\"]*")
        || Syntax.keywords(analysis.home(target.symbol()).source()).contains(name)) {
      throw new Refusal("`" + name + "` cannot be a name");
    }
    // A file that holds only the new name is not edited, but that name may change its meaning.
    Map<Path, Analysis> readers = new LinkedHashMap<>();
    Stream.of(target.symbol().name(), name)
        .flatMap(word -> Navigation.readers(workspace, analysis, target, word).stream())
        .forEach(each -> readers.putIfAbsent(each.file(), each));
    List<Analysis> before = List.copyOf(readers.values());
    requireAllKnown(target, before);
    List<Edit> edits =
        Navigation.mentionsOf(target, before).stream()
            .map(each -> new Edit(each.text(), each.start(), each.end(), name))
            .toList();
    Workspace edited = workspace.edited(edits);
    before.forEach(each -> requireSameMeaning(each, Analysis.of(edited, each.file()), edits, name));
    return edits;
  }

  /** Refuses if the name is written where the resolver did not get: past an error, say. */
  private static void requireAllKnown(Mention target, List<Analysis> analyses) {
    String name = target.symbol().name();
    boolean isLocal = target.symbol().kind() == Symbol.Kind.LOCAL;
    Set<Mention.Place> known = new HashSet<>();
    analyses.forEach(analysis -> analysis.mentions().forEach(each -> known.add(each.place())));
    for (Analysis analysis : analyses) {
      for (Text text : analysis.userTexts()) {
        if (isLocal
            && (analysis.errors().isEmpty() || !text.path().equals(target.declaration().file()))) {
          continue;
        }
        List<Text.Token> tokens = text.tokens();
        for (int i = 0; i < tokens.size(); i++) {
          Text.Token token = tokens.get(i);
          if (("_" + token.text() + "_").contains("_" + name + "_")
              && (token.text().equals(name) || !analysis.errors().isEmpty())
              && !(isLocal && token.start() < target.declaration().offset())
              && !isLabel(tokens, i)
              && IntStream.range(token.start(), token.end())
                  .noneMatch(at -> known.contains(new Mention.Place(text.path(), at)))) {
            throw new Refusal(
                "cannot tell what `"
                    + token.text()
                    + "` means at "
                    + where(text, token.start())
                    + ", so nothing is renamed");
          }
        }
      }
    }
  }

  private static boolean isLabel(List<Text.Token> tokens, int index) {
    Function<Integer, String> word = i -> i >= 0 && i < tokens.size() ? tokens.get(i).text() : "";
    int first = index;
    while (word.apply(first - 1).equals("/")) {
      first -= 2;
    }
    return LABELLING.contains(word.apply(first - 1))
        || (word.apply(index + 1).equals(":")
            && Set.of("run", "check").contains(word.apply(index + 2)));
  }

  private static void requireSameMeaning(
      Analysis before, Analysis after, List<Edit> edits, String name) {
    String refusal = "renaming this to `" + name + "` would ";
    Set<List<Object>> oldErrors =
        before.errors().stream().map(Renaming::kindAndLine).collect(Collectors.toSet());
    for (Diagnostic error : after.errors()) {
      if (!oldErrors.contains(kindAndLine(error))) {
        throw new Refusal(refusal + "cause an error: " + error.headline());
      }
    }
    Map<Meaning, Mention> old = meanings(before, edits);
    Map<Meaning, Mention> now = meanings(after, List.of());
    Stream.concat(old.entrySet().stream(), now.entrySet().stream())
        .filter(each -> !old.containsKey(each.getKey()) || !now.containsKey(each.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .ifPresent(
            changed -> {
              throw new Refusal(
                  refusal
                      + "change the meaning of a name at "
                      + where(changed.text(), changed.start()));
            });
  }

  private static List<Object> kindAndLine(Diagnostic error) {
    return List.of(error.code(), error.span().file(), error.span().line());
  }

  private static Map<Meaning, Mention> meanings(Analysis analysis, List<Edit> edits) {
    Map<Meaning, Mention> meanings = new LinkedHashMap<>();
    analysis
        .mentions()
        .forEach(
            each ->
                meanings.put(
                    new Meaning(moved(each.place(), edits), moved(each.declaration(), edits)),
                    each));
    return meanings;
  }

  private static Mention.Place moved(Mention.Place place, List<Edit> edits) {
    int shift =
        edits.stream()
            .filter(edit -> edit.end() <= place.offset() && edit.text().path().equals(place.file()))
            .mapToInt(Edit::growth)
            .sum();
    return new Mention.Place(place.file(), place.offset() + shift);
  }

  private static String where(Text text, int offset) {
    return text.source().fileName() + ":" + (text.position(offset).getLine() + 1);
  }
}
