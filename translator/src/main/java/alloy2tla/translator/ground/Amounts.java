package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Counts;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Words;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The operators on numbers. While the operands have few values an operator is tabulated, which lets
 * the solver reason about single values. Past that it works on bits.
 */
final class Amounts {
  /** The most pairs of values to tabulate. */
  private static final int MOST_PAIRS = 256;

  /** The most tuples to count in unary, which takes a gate for each pair of them. */
  private static final int MOST_UNARY = 48;

  private final Universe universe;
  private final Circuit circuit;
  private final Tables tables;
  private final Words words;

  Amounts(Universe universe, Circuit circuit, Tables tables) {
    this.universe = universe;
    this.circuit = circuit;
    this.tables = tables;
    this.words = new Words(circuit, universe.bitWidth());
  }

  Amount constant(int value) {
    return listed(new Ways().add(universe.wrap(value), Circuit.TRUE));
  }

  Amount arithmetic(Term.Arithmetic.Op op, Amount left, Amount right) {
    if (left instanceof Amount.Listed a
        && right instanceof Amount.Listed b
        && (long) a.exactly().size() * b.exactly().size() <= MOST_PAIRS) {
      return tabulated(op, a, b);
    }
    int[] a = bits(left);
    int[] b = bits(right);
    return binary(
        switch (op) {
          case PLUS -> words.plus(a, b);
          case MINUS -> words.minus(a, b);
          case TIMES -> words.times(a, b);
          case DIVIDE -> words.divide(a, b);
          case REMAINDER -> words.remainder(a, b);
          case SHIFT_LEFT -> words.shiftLeft(a, b);
          case SHIFT_RIGHT -> words.shiftRight(a, b, true);
          case SHIFT_RIGHT_UNSIGNED -> words.shiftRight(a, b, false);
        });
  }

  private Amount tabulated(Term.Arithmetic.Op op, Amount.Listed left, Amount.Listed right) {
    Ways pairs = new Ways();
    left.exactly()
        .forEach(
            (a, isA) -> {
              Ways results = new Ways();
              right.exactly().forEach((b, isB) -> results.add(universe.compute(op, a, b), isB));
              results.forEach((result, ways) -> pairs.addPair(result, isA, circuit.or(ways)));
            });
    Ways results = new Ways();
    pairs.forEach((result, each) -> results.add(result, circuit.select(each)));
    return listed(results);
  }

  Amount choose(int condition, Amount then, Amount otherwise) {
    if (then instanceof Amount.Listed a && otherwise instanceof Amount.Listed b) {
      Ways ways = new Ways();
      a.exactly().forEach((value, is) -> ways.add(value, circuit.and(condition, is)));
      b.exactly().forEach((value, is) -> ways.add(value, circuit.and(-condition, is)));
      return listed(ways);
    }
    return binary(words.choose(condition, bits(then), bits(otherwise)));
  }

  /** A total with an amount added on a condition. */
  Amount add(Amount total, int condition, Amount more) {
    return arithmetic(Term.Arithmetic.Op.PLUS, total, choose(condition, more, constant(0)));
  }

  Amount count(Table relation) {
    int[] tallies = tables.tallies(relation);
    if (universe.bitWidth() == 0) {
      return constant(0);
    }
    Counts counts = new Counts(circuit);
    if (tallies.length > MOST_UNARY) {
      return binary(counts.binary(tallies, universe.bitWidth()));
    }
    int[] reached = counts.atLeast(tallies, tallies.length + 1);
    Ways ways = new Ways();
    NavigableMap<Integer, Integer> atLeast = new TreeMap<>();
    for (int k = 0; k <= tallies.length; k++) {
      ways.add(universe.wrap(k), circuit.and(reached[k], -reached[k + 1]));
      atLeast.put(k, reached[k]);
    }
    // A count that cannot wrap only grows with its relation, so it can bound a partial value.
    return tallies.length > universe.maxInteger()
        ? listed(ways)
        : new Amount.Listed(listed(ways).exactly(), atLeast);
  }

  Amount unbox(Table set) {
    Ways members = new Ways();
    Literals nonZero = new Literals();
    for (int i = 0; i < set.size(); i++) {
      int value = tables.atom(set.tuple(i)).value();
      if (value != 0) {
        members.add(value, set.condition(i));
        nonZero.add(set.condition(i));
      }
    }
    if (set.key() == 0) {
      return listed(members.add(0, -circuit.or(nonZero)));
    }
    Amount[] total = {constant(0)};
    members.forEach((value, is) -> total[0] = add(total[0], is[0], constant((int) value)));
    return total[0];
  }

  /** The set of a number's atom. There must be integers. */
  Table box(Amount number) {
    Table.Builder result = new Table.Builder(1);
    if (number instanceof Amount.Listed listed) {
      listed.exactly().forEach((value, is) -> result.add(tables.number(Atom.integer(value)), is));
    } else {
      int[] bits = bits(number);
      for (int value = -universe.maxInteger() - 1; value <= universe.maxInteger(); value++) {
        result.add(tables.number(Atom.integer(value)), words.equal(bits, words.constant(value)));
      }
    }
    return result.build().withKey(0);
  }

  /** Whether a set is that of a number's atom. */
  int isBoxOf(Table set, Amount number) {
    if (number instanceof Amount.Listed || set.key() > 0) {
      return tables.equal(set, box(number));
    }
    Table integers =
        set.map((atom, is) -> tables.atom(atom).kind() == Atom.Kind.INTEGER ? is : Circuit.FALSE);
    return circuit.and(circuit.or(integers.conditions()), equal(unbox(set), number));
  }

  int equal(Amount left, Amount right) {
    if (left instanceof Amount.Listed a && right instanceof Amount.Listed b) {
      Literals pairs = new Literals();
      a.exactly().forEach((value, is) -> pairs.addAll(is, b.is(value)));
      return circuit.select(pairs);
    }
    return words.equal(bits(left), bits(right));
  }

  int atMost(Amount left, Amount right) {
    if (left instanceof Amount.Listed a && right instanceof Amount.Listed b) {
      Literals steps = new Literals();
      a.atLeast().forEach((value, is) -> steps.add(circuit.implies(is, b.reaches(value))));
      return circuit.and(steps);
    }
    return words.atMost(bits(left), bits(right));
  }

  private int[] bits(Amount number) {
    if (number instanceof Amount.Binary binary) {
      return binary.bits().stream().mapToInt(bit -> bit).toArray();
    }
    int[] bits = new int[universe.bitWidth()];
    Arrays.setAll(bits, place -> bit((Amount.Listed) number, place));
    return bits;
  }

  private int bit(Amount.Listed number, int place) {
    Literals with = new Literals();
    number
        .exactly()
        .forEach((value, is) -> with.add((value >> place & 1) == 1 ? is : Circuit.FALSE));
    return circuit.or(with);
  }

  private static Amount binary(int[] bits) {
    return new Amount.Binary(Arrays.stream(bits).boxed().toList());
  }

  private Amount.Listed listed(Ways ways) {
    NavigableMap<Integer, Integer> exactly = new TreeMap<>();
    ways.forEach(
        (value, each) ->
            exactly.put((int) value, ways.size() == 1 ? Circuit.TRUE : circuit.or(each)));
    NavigableMap<Integer, Integer> atLeast = new TreeMap<>();
    int above = Circuit.FALSE;
    for (Map.Entry<Integer, Integer> each : exactly.descendingMap().entrySet()) {
      above = circuit.or(above, each.getValue());
      atLeast.put(each.getKey(), atLeast.size() == exactly.size() - 1 ? Circuit.TRUE : above);
    }
    return new Amount.Listed(exactly, atLeast);
  }
}
