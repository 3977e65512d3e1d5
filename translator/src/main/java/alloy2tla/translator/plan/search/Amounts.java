package alloy2tla.translator.plan.search;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/** The operators on numbers, tabulated over the values that each {@link Amount} may take. */
final class Amounts {
  private final Universe universe;
  private final Conditions conditions;
  private final Tables tables;

  Amounts(Universe universe, Conditions conditions, Tables tables) {
    this.universe = universe;
    this.conditions = conditions;
    this.tables = tables;
  }

  Amount constant(int value) {
    return of(new TreeMap<>(Map.of(universe.wrap(value), List.of(Conditions.TRUE))));
  }

  Amount arithmetic(Term.Arithmetic.Op op, Amount left, Amount right) {
    SortedMap<Integer, List<Integer>> pairs = new TreeMap<>();
    left.exactly()
        .forEach(
            (a, isA) -> {
              SortedMap<Integer, List<Integer>> results = new TreeMap<>();
              right
                  .exactly()
                  .forEach((b, isB) -> Tables.note(results, universe.compute(op, a, b), isB));
              results.forEach(
                  (result, ways) ->
                      pairs
                          .computeIfAbsent(result, key -> new ArrayList<>())
                          .addAll(List.of(isA, conditions.or(ways))));
            });
    pairs.replaceAll((result, each) -> List.of(conditions.select(each)));
    return of(pairs);
  }

  Amount choose(int condition, Amount then, Amount otherwise) {
    SortedMap<Integer, List<Integer>> ways = new TreeMap<>();
    then.exactly().forEach((value, is) -> Tables.note(ways, value, conditions.and(condition, is)));
    otherwise
        .exactly()
        .forEach((value, is) -> Tables.note(ways, value, conditions.and(-condition, is)));
    return of(ways);
  }

  /** A total with an amount added on a condition. */
  Amount add(Amount total, int condition, Amount more) {
    return arithmetic(Term.Arithmetic.Op.PLUS, total, choose(condition, more, constant(0)));
  }

  Amount count(Table relation) {
    int[] tallies = tables.tallies(relation);
    if (tallies.length > universe.maxInteger()) {
      Amount total = constant(0);
      for (int tally : tallies) {
        total = add(total, tally, constant(1));
      }
      return total;
    }
    // A count that cannot wrap only grows with its relation, so it can bound a partial value.
    int[] reached = conditions.atLeast(tallies, tallies.length + 1);
    NavigableMap<Integer, Integer> exactly = new TreeMap<>();
    NavigableMap<Integer, Integer> atLeast = new TreeMap<>();
    for (int k = 0; k <= tallies.length; k++) {
      int is = conditions.and(reached[k], -reached[k + 1]);
      if (is != Conditions.FALSE) {
        exactly.put(k, is);
        atLeast.put(k, reached[k]);
      }
    }
    return new Amount(exactly, atLeast);
  }

  Amount unbox(Table set) {
    SortedMap<Integer, List<Integer>> ways = new TreeMap<>();
    for (int i = 0; i < set.size(); i++) {
      int value = tables.atoms(set.tuple(i), 1).get(0).value();
      if (value != 0) {
        Tables.note(ways, value, set.condition(i));
      }
    }
    if (set.key() == 0) {
      Tables.note(ways, 0, -conditions.or(ways.values().stream().flatMap(List::stream).toList()));
      return of(ways);
    }
    Amount total = constant(0);
    for (Map.Entry<Integer, List<Integer>> member : ways.entrySet()) {
      total = add(total, conditions.or(member.getValue()), constant(member.getKey()));
    }
    return total;
  }

  Table box(Amount number) {
    Table.Builder result = new Table.Builder(1);
    if (universe.bitWidth() > 0) {
      number.exactly().forEach((value, is) -> result.add(tables.number(Atom.integer(value)), is));
    }
    return result.build().withKey(0);
  }

  int equal(Amount left, Amount right) {
    List<Integer> ways = new ArrayList<>();
    left.exactly().forEach((value, is) -> ways.addAll(List.of(is, right.is(value))));
    return conditions.select(ways);
  }

  int atMost(Amount left, Amount right) {
    List<Integer> steps = new ArrayList<>();
    left.atLeast().forEach((value, is) -> steps.add(conditions.implies(is, right.reaches(value))));
    return conditions.and(steps);
  }

  private Amount of(SortedMap<Integer, List<Integer>> ways) {
    NavigableMap<Integer, Integer> exactly = new TreeMap<>();
    ways.forEach(
        (value, each) ->
            exactly.put(value, ways.size() == 1 ? Conditions.TRUE : conditions.or(each)));
    NavigableMap<Integer, Integer> atLeast = new TreeMap<>();
    int above = Conditions.FALSE;
    for (Map.Entry<Integer, Integer> each : exactly.descendingMap().entrySet()) {
      above = conditions.or(above, each.getValue());
      atLeast.put(each.getKey(), atLeast.size() == exactly.size() - 1 ? Conditions.TRUE : above);
    }
    return new Amount(exactly, atLeast);
  }
}
