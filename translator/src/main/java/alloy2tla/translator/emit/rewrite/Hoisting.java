package alloy2tla.translator.emit.rewrite;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.names.Definitions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Takes the first tests of an {@code \E} out of its loop, looking through calls and disjunctions.
 * If both actions start with {@code n \in Up /\ m \in inbox[n]}, then {@code \E m \in Msg : drop(n,
 * m) \/ take(n, m)} becomes {@code n \in Up /\ \E m \in Msg \cap inbox[n] : ...}. Tests keep their
 * order, so each still guards the next. It is for values, not for actions.
 */
public final class Hoisting {
  /** Through how many calls, disjunctions and conjunctions it looks. */
  private static final int DEEPEST = 6;

  private final Definitions definitions;

  public Hoisting(Definitions definitions) {
    this.definitions = definitions;
  }

  public Tla hoist(Tla node) {
    Tla inner = node.isLeaf() ? node : node.map(this::hoist);
    if (!(inner instanceof Tla.Binding some) || some.binder() != Tla.Binder.EXISTS) {
      return inner;
    }
    Tla result = some.body();
    for (int i = some.ranges().size() - 1; i >= 0; i--) {
      result = exists(some.ranges().get(i), result);
    }
    return result;
  }

  private Tla exists(Tla.Range range, Tla body) {
    Tla set = range.set();
    // Any other range is narrow already, and may be costly to test for emptiness.
    if (range.names().size() > 1 || !(set instanceof Tla.Name) || !set.isLeaf()) {
      return Logic.exists(range, body);
    }
    List<Tla> hoisted = new ArrayList<>();
    for (Tla test : firstTests(body, DEEPEST)) {
      if (test.mentions(range.names())) {
        set =
            candidates(range.names().get(0), test)
                .map(allowed -> Operator.CAP.of(range.set(), allowed))
                .orElse(set);
        break;
      }
      hoisted.add(test);
    }
    Tla loop = Logic.exists(new Tla.Range(range.names(), set), body);
    if (hoisted.isEmpty() && set.equals(range.set())) {
      return loop;
    }
    // With an empty range, the tests were never evaluated.
    Tla entered =
        definitions.level(range.set()) == Definitions.Level.CONSTANT
            ? Logic.TRUE
            : Sets.nonEmpty(range.set());
    return Logic.and(entered, Logic.and(hoisted), loop);
  }

  /** The set that a test confines a name to. */
  private static Optional<Tla> candidates(Tla.Local name, Tla test) {
    List<Tla> sides = test.parts();
    Optional<Tla> set = Optional.empty();
    if (test.is(Operator.IN) && sides.get(0).equals(name)) {
      set = Optional.of(sides.get(1));
    } else if (test.is(Operator.EQUAL) && sides.contains(name)) {
      set = Optional.of(Sets.singleton(sides.get(1 - sides.indexOf(name))));
    }
    return set.filter(each -> !each.mentions(List.of(name)));
  }

  /** Cheap tests that a formula implies, and that its evaluation starts with, in that order. */
  private List<Tla> firstTests(Tla formula, int depth) {
    List<Tla> tests = new ArrayList<>();
    collect(formula, depth, tests);
    return tests;
  }

  /** Adds a formula's first tests, and says whether they are all that there is to it. */
  private boolean collect(Tla formula, int depth, List<Tla> tests) {
    if (depth == 0) {
      return false;
    }
    if (formula.is(Operator.AND)) {
      return formula.parts().stream().allMatch(part -> collect(part, depth - 1, tests));
    }
    if (formula.is(Operator.OR)) {
      List<Tla> common = firstTests(formula.parts().get(0), depth - 1);
      for (int i = 1; i < formula.parts().size() && !common.isEmpty(); i++) {
        List<Tla> other = firstTests(formula.parts().get(i), depth - 1);
        common = common.stream().takeWhile(other::contains).toList();
      }
      tests.addAll(common);
      return false;
    }
    if (formula instanceof Tla.Name call && call.arguments().stream().allMatch(Tla::isLeaf)) {
      Optional<Tla> body = definitions.unfolded(call);
      if (body.isPresent()) {
        return collect(body.get(), depth - 1, tests);
      }
    }
    return isCheap(formula) && tests.add(formula);
  }

  private boolean isCheap(Tla test) {
    return !test.has(
        part ->
            part instanceof Tla.Binding
                || part.is(Operator.EXCEPT)
                || (part instanceof Tla.Name name
                    && definitions.isCostly(name)
                    && !Library.isStandard(name.text())));
  }
}
