package alloy2tla.translator.ground;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Numbers as bits, against the evaluator's arithmetic, on every pair of values. */
class AmountsTest {
  private final Circuit circuit = new Circuit(Long.MAX_VALUE);

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void everyOperatorWrapsAsAlloyDoes(int width) {
    Universe universe = new Universe(List.of(Universe.integers(width)), width);
    Tables tables = new Tables(universe, circuit);
    Amounts amounts = new Amounts(universe, circuit, tables);
    List<Integer> bits = Stream.generate(circuit::variable).limit(2L * width).toList();
    Amount left = new Amount.Binary(bits.subList(0, width));
    Amount right = new Amount.Binary(bits.subList(width, 2 * width));
    int atMost = amounts.atMost(left, right);
    int same = amounts.isBoxOf(amounts.box(left), right);
    for (Term.Arithmetic.Op op : Term.Arithmetic.Op.values()) {
      Table result = amounts.box(amounts.arithmetic(op, left, right));
      for (int both = 0; both < 1 << 2 * width; both++) {
        int pattern = both;
        Valuation values = new Valuation(circuit, bit -> (pattern >> bits.indexOf(bit) & 1) == 1);
        int a = universe.wrap(both);
        int b = universe.wrap(both >> width);
        assertEquals(
            Tuples.of(Atom.integer(universe.compute(op, a, b))),
            tables.tuples(result, values),
            a + " " + op + " " + b);
        assertEquals(a <= b, values.holds(atMost));
        assertEquals(a == b, values.holds(same));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 20, 100})
  void aCountWraps(int tuples) {
    Universe universe = new Universe(List.of(Universe.integers(4)), 4);
    Tables tables = new Tables(universe, circuit);
    Amounts amounts = new Amounts(universe, circuit, tables);
    Table.Builder relation = new Table.Builder(2);
    IntStream.range(0, tuples).forEach(tuple -> relation.add(tuple, circuit.variable()));
    int first = relation.build().condition(0);
    Table count = amounts.box(amounts.count(relation.build()));
    for (int held = 0; held <= tuples; held++) {
      int end = first + held;
      assertEquals(
          Tuples.of(Atom.integer(universe.wrap(held))),
          tables.tuples(count, new Valuation(circuit, cell -> cell < end)));
    }
  }
}
