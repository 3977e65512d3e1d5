package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.syntax.ScopeDecl;
import alloy2tla.translator.core.Relation;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** Resolves the names in a scope. What the sizes come to is left to lowering. */
final class Scopes {
  private static final int MOST_BITS = 30;

  private final Place place;
  private final Map<String, Integer> settings = new HashMap<>();
  private final Map<Relation, Scope.Entry> entries = new LinkedHashMap<>();

  private Scopes(Place place) {
    this.place = place;
  }

  static Scope resolve(ScopeDecl scope, Place place) {
    Scopes resolved = new Scopes(place);
    scope.entries().stream()
        .filter(entry -> !place.environment().isIdleInScope(entry.target().text()))
        .forEach(resolved::add);
    return new Scope(
        scope.text(),
        scope.overall(),
        List.copyOf(resolved.entries.values()),
        resolved.setting("Int"),
        resolved.setting("seq"),
        resolved.setting("steps"),
        scope.span());
  }

  private void add(ScopeDecl.Entry entry) {
    switch (entry.target().text()) {
      case "steps" -> set("steps", steps(entry), entry);
      case "seq" -> set("seq", size(entry), entry);
      case "Int", "int" -> {
        if (entry.low() > MOST_BITS) {
          throw fault(entry, "the bit width is at most " + MOST_BITS);
        }
        set("Int", size(entry), entry);
      }
      default -> {
        Relation sig =
            place.environment().scoped(entry.target().text()).orElseGet(() -> sig(entry));
        int size = size(entry);
        Optional<Scope.Entry> earlier = Optional.ofNullable(entries.get(sig));
        if (earlier.filter(each -> each.size() != size).isPresent()) {
          throw twice(entry);
        }
        boolean exact = entry.exact() || earlier.filter(Scope.Entry::exact).isPresent();
        entries.put(sig, new Scope.Entry(sig, size, exact, entry.span()));
      }
    }
  }

  private Relation sig(ScopeDecl.Entry entry) {
    SigSymbol sig = place.module().sig(entry.target());
    if (sig.isBuiltIn() && !entry.target().text().equals("String")) {
      throw fault(entry, "`" + entry.target().text() + "` takes no scope");
    }
    return sig.relation();
  }

  private void set(String setting, int value, ScopeDecl.Entry entry) {
    if (settings.put(setting, value) != null) {
      throw twice(entry);
    }
  }

  private OptionalInt setting(String name) {
    return Stream.ofNullable(settings.get(name)).mapToInt(Integer::intValue).findFirst();
  }

  private static int size(ScopeDecl.Entry entry) {
    if (!entry.high().equals(OptionalInt.of(entry.low()))) {
      throw fault(entry, "only `steps` takes a range");
    }
    return entry.low();
  }

  private static int steps(ScopeDecl.Entry entry) {
    // Before a range, `exactly` picks its lower end.
    if (entry.exact() && entry.low() > 0) {
      return entry.low();
    }
    if (entry.high().isEmpty()) {
      if (entry.low() != 1) {
        throw fault(entry, "an open range of steps starts at 1");
      }
      return 0;
    }
    if (entry.high().getAsInt() < Math.max(1, entry.low())) {
      throw fault(entry, "this allows no number of steps");
    }
    return entry.high().getAsInt();
  }

  private static Fault twice(ScopeDecl.Entry entry) {
    return fault(entry, "`" + entry.target().text() + "` already has a scope");
  }

  private static Fault fault(ScopeDecl.Entry entry, String message) {
    return new Fault(Code.SCOPE, entry.span(), message);
  }
}
