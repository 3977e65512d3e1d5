package alloy2tla.translator.dash.read;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Editor;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.Symbol;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.translator.dash.chart.Element;
import alloy2tla.translator.resolve.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What a chart declares, by full name, for telling an editor where each is named. */
final class ChartSymbols {
  private final Diagnostics diagnostics;
  private final Map<String, Symbol> symbols = new HashMap<>();

  ChartSymbols(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  /** Adds a name, unless the full name is taken. */
  boolean declare(Symbol.Kind kind, String fullName, Expr.Name name) {
    Symbol symbol = new Symbol(kind, name.text(), name.span(), fullName, "");
    diagnostics.mention(name.span(), () -> symbol);
    return symbols.putIfAbsent(fullName, symbol) == null;
  }

  void noteType(Element variable, Type type) {
    diagnostics.mention(variable.span(), () -> of(variable.name()).withType(type.toString()));
  }

  /** Notes that a span names an element, perhaps by way of the states around it. */
  void mention(Span span, Element element) {
    diagnostics.editor().ifPresent(editor -> editor.mention(span, path(element)));
  }

  /**
   * Offers those of some elements that can end a path at the cursor.
   *
   * @param flat whether {@code Root_A_t} is a way to write a name here
   */
  void offer(String cursor, List<? extends Element> elements, boolean flat, Editor editor) {
    String qualifier = "/" + cursor.substring(0, cursor.lastIndexOf('/') + 1);
    for (Element each : elements) {
      if (("/" + each.name()).endsWith(qualifier + each.simpleName())) {
        editor.offer(of(each.name()));
        if (flat && !cursor.contains("/")) {
          editor.offer(of(each.name()).withName(each.flatName()));
        }
      }
    }
  }

  private List<Symbol> path(Element element) {
    List<Symbol> path = new ArrayList<>();
    String name = element.name() + "/";
    for (int end = name.indexOf('/'); end >= 0; end = name.indexOf('/', end + 1)) {
      path.add(of(name.substring(0, end)));
    }
    return path;
  }

  private Symbol of(String fullName) {
    return Objects.requireNonNull(symbols.get(fullName));
  }
}
