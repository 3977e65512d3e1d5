package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.grammar.Span;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.resolve.Suggestions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The elements of one kind, and the rules by which a reference picks one. */
public final class Names<T extends Element> {
  private final String kind;
  private final ChartSymbols symbols;
  private final Diagnostics diagnostics;
  private final List<T> all = new ArrayList<>();
  private final Map<String, List<T>> bySimpleName = new HashMap<>();
  private final Map<String, List<T>> byFlatName = new HashMap<>();

  /** Makes a table whose messages call its elements by a word, such as "state". */
  Names(String kind, ChartSymbols symbols, Diagnostics diagnostics) {
    this.symbols = symbols;
    this.kind = kind;
    this.diagnostics = diagnostics;
  }

  public void add(T element) {
    all.add(element);
    bySimpleName.computeIfAbsent(element.simpleName(), name -> new ArrayList<>()).add(element);
    byFlatName.computeIfAbsent(element.flatName(), name -> new ArrayList<>()).add(element);
  }

  /** The elements in the order in which they were added. */
  public List<T> all() {
    return List.copyOf(all);
  }

  /** What a name means inside a state. Without arguments it cannot reach into another family. */
  Optional<T> find(String path, boolean hasArguments, State context, Span span) {
    diagnostics.askingAt(path).ifPresent(editor -> symbols.offer(path, all, false, editor));
    List<T> candidates =
        endingIn(path).stream()
            .filter(each -> hasArguments || each.home().family().encloses(context))
            .toList();
    int nearest = candidates.stream().mapToInt(each -> shared(each, context)).max().orElse(0);
    return only(
        candidates.stream().filter(each -> shared(each, context) == nearest).toList(), path, span);
  }

  /** As {@link #find}, where nothing else could be meant. */
  T require(String path, boolean hasArguments, State context, Span span) {
    return find(path, hasArguments, context, span).orElseThrow(() -> unknown(path, span));
  }

  /** What a name means outside the chart, where a full name may also be spelt with {@code _}. */
  public Optional<T> findAnywhere(String name, Span span) {
    diagnostics.askingAt(name).ifPresent(editor -> symbols.offer(name, all, true, editor));
    List<T> whole = byFlatName.getOrDefault(name.replace('/', '_'), List.of());
    List<T> exact = whole.stream().filter(each -> each.name().equals(name)).toList();
    return only(!exact.isEmpty() ? exact : !whole.isEmpty() ? whole : endingIn(name), name, span);
  }

  /** The error for a name that means nothing. */
  public InvalidModelException unknown(String path, Span span) {
    String hint =
        endingIn(path).stream()
            .findFirst()
            .filter(each -> each.level() > 0)
            .map(
                each ->
                    "; `"
                        + each.name()
                        + "` needs an instance here, as in `"
                        + each.home().family().simpleName()
                        + "[...]"
                        + each.name().substring(each.home().family().name().length())
                        + "`")
            .orElseGet(() -> Suggestions.nearest(path, spellings()));
    return diagnostics.fatal(
        Code.UNKNOWN_NAME, span, "no " + kind + " is named `" + path + "`" + hint);
  }

  /** The ways to write each element's name, to suggest in place of a misspelt one. */
  public Stream<String> spellings() {
    return all.stream()
        .flatMap(
            each ->
                Stream.of(
                    each.simpleName(),
                    each.name(),
                    each.flatName(),
                    each.home().simpleName() + "/" + each.simpleName()));
  }

  boolean hasSimpleName(String name) {
    return bySimpleName.containsKey(name);
  }

  private List<T> endingIn(String path) {
    return bySimpleName.getOrDefault(path.substring(path.lastIndexOf('/') + 1), List.of()).stream()
        .filter(each -> ("/" + each.name()).endsWith("/" + path))
        .toList();
  }

  private static int shared(Element element, State context) {
    return element.home().commonAncestor(context).path().size();
  }

  private Optional<T> only(List<T> found, String path, Span span) {
    if (found.size() > 1) {
      throw diagnostics.fatal(
          Code.AMBIGUOUS_NAME,
          span,
          "`"
              + path
              + "` could be "
              + found.stream()
                  .map(each -> "`" + each.name() + "`")
                  .collect(Collectors.joining(" or ")));
    }
    found.forEach(each -> symbols.mention(span, each));
    return found.stream().findFirst();
  }
}
