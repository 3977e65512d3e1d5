package alloy2tla.translator.emit.rewrite;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.names.Definitions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Moves a costly expression that is repeated to a {@code LET}. That is evaluated only when first
 * needed, so no guard is lost. A module for readers gets a name only for what is long.
 *
 * <p>An embedded run also names what stands in a loop that it does not depend on. There a constant
 * set becomes a definition, which TLC evaluates and sorts once.
 */
public final class Sharing {
  private static final Set<Operator> SET_FORMS =
      Set.of(Operator.SET, Operator.CUP, Operator.INTERVAL);

  /** The size from which a name is easier to read than the expression again. */
  private static final int LONG = 9;

  private final Definitions definitions;
  private final boolean embedded;
  private final Map<Tla, Tla> constants = new HashMap<>();

  public Sharing(Definitions definitions, boolean embedded) {
    this.embedded = embedded;
    this.definitions = definitions;
  }

  /** Rewrites an expression that TLC evaluates for its value, not as an action. */
  public Tla share(Tla expression) {
    Map<Tla, Integer> uses = new LinkedHashMap<>();
    count(expression, List.of(), uses);
    Map<Tla, Tla.Local> names = new LinkedHashMap<>();
    uses.forEach(
        (value, count) -> {
          if (count > 1) {
            names.put(value, definitions.abbreviation(nameFor(value), value));
          }
        });
    Tla result = shareInside(names.isEmpty() ? expression : replace(expression, names));
    for (Map.Entry<Tla, Tla.Local> each : names.entrySet()) {
      result = Logic.let(each.getValue(), share(each.getKey()), result);
    }
    return result;
  }

  /**
   * Counts the largest costly parts that read no name bound on the way. One in a loop counts twice.
   */
  private void count(Tla node, List<Tla.Local> bound, Map<Tla, Integer> uses) {
    if (isCostly(node)
        && !node.mentions(bound)
        && uses.merge(node, bound.isEmpty() || !embedded ? 1 : 2, Integer::sum) > 1) {
      return;
    }
    if (node instanceof Tla.Binding binding) {
      List<Tla.Local> inner = new ArrayList<>(bound);
      for (Tla.Range range : binding.ranges()) {
        count(range.set(), bound, uses);
        inner.addAll(range.names());
      }
      count(binding.body(), inner, uses);
    } else if (!node.is(Operator.PRIME)) {
      node.parts().forEach(part -> count(part, bound, uses));
    }
  }

  private Tla replace(Tla node, Map<Tla, Tla.Local> names) {
    Tla.Local name = isCostly(node) ? names.get(node) : null;
    return name != null
        ? name
        : node.is(Operator.PRIME) ? node : node.map(part -> replace(part, names));
  }

  /** Names the constant sets, and shares within each binder what reads its names. */
  private Tla shareInside(Tla node) {
    if (embedded && isConstantSet(node)) {
      return constants.computeIfAbsent(
          node, set -> definitions.add(definitions.freshName("Set"), set, ""));
    }
    if (node instanceof Tla.Binding binding) {
      List<Tla.Range> ranges =
          binding.ranges().stream()
              .map(range -> new Tla.Range(range.names(), shareInside(range.set())))
              .toList();
      return new Tla.Binding(binding.binder(), ranges, share(binding.body()));
    }
    return node.is(Operator.PRIME) ? node : node.map(this::shareInside);
  }

  private static String nameFor(Tla value) {
    if (value instanceof Tla.Name call) {
      return Stream.of(Library.LEAST, Library.GREATEST)
              .anyMatch(each -> each.text().equals(call.text()))
          ? call.text().toLowerCase(Locale.ROOT)
          : "value";
    }
    return "set";
  }

  private static int size(Tla node) {
    return 1 + node.parts().stream().mapToInt(Sharing::size).sum();
  }

  private boolean isCostly(Tla node) {
    return isWork(node) && !node.has(Sets.OLD_VALUE::equals) && (embedded || size(node) >= LONG);
  }

  private boolean isWork(Tla node) {
    if (node instanceof Tla.Binding binding) {
      return binding.binder() == Tla.Binder.FILTER || binding.binder() == Tla.Binder.MAP;
    }
    return node instanceof Tla.Name name
        && definitions.isCostly(name)
        && !Library.isStandard(name.text());
  }

  private boolean isConstantSet(Tla node) {
    return node instanceof Tla.Operation set
        && SET_FORMS.contains(set.operator())
        && set.operands().size() > 1
        && !node.has(
            part ->
                part instanceof Tla.Local
                    || part.equals(Sets.OLD_VALUE)
                    || (part instanceof Tla.Operation inner
                        && !SET_FORMS.contains(inner.operator())))
        && definitions.level(node) == Definitions.Level.CONSTANT;
  }
}
