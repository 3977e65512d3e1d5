package alloy2tla.lsp;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.Location;

/** One name in a text, and what the resolver took it for. */
record Mention(Text text, int start, int end, Symbol symbol, Place declaration) {
  /** An offset in a file. */
  record Place(Path file, int offset) {}

  Place place() {
    return new Place(text.path(), start);
  }

  boolean isDeclaration() {
    return place().equals(declaration);
  }

  Location location() {
    return new Location(text.uri(), text.range(start, end));
  }

  /**
   * Finds the names of a path in the text of a span. That may spell just the end of the path, join
   * it by {@code /} or {@code _}, and have arguments in it, or a prefix such as {@code this}. A
   * span that spells none of it stands for something implied, and gives nothing.
   */
  static List<Mention> in(
      Text text, Span span, List<Symbol> path, Function<Symbol, Place> declared) {
    int from = text.start(span);
    String written = text.content().substring(from, Math.max(from, text.end(span)));
    int open = written.indexOf('[');
    int close = written.lastIndexOf(']');
    int[] kept =
        IntStream.range(0, written.length())
            .filter(
                i ->
                    (open < 0 || i < open || i > close)
                        && !Character.isWhitespace(written.charAt(i)))
            .toArray();
    StringBuilder flat = new StringBuilder();
    Arrays.stream(kept)
        .forEach(i -> flat.append(written.charAt(i) == '/' ? '_' : written.charAt(i)));
    for (int first = 0; first < path.size(); first++) {
      List<Symbol> spelt = path.subList(first, path.size());
      int at = flat.lastIndexOf(spelt.stream().map(Symbol::name).collect(Collectors.joining("_")));
      if (at >= 0) {
        List<Mention> found = new ArrayList<>();
        for (Symbol symbol : spelt) {
          int start = from + kept[at];
          found.add(
              new Mention(
                  text, start, start + symbol.name().length(), symbol, declared.apply(symbol)));
          at += symbol.name().length() + 1;
        }
        return found;
      }
    }
    return List.of();
  }
}
