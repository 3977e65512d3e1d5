package alloy2tla.translator.ground;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InstantiatorTest {
  private static final Pool NODES =
      new Pool(
          "Node", "Node", Pool.Kind.SYMMETRIC, Stream.of("a", "b", "c").map(Atom::named).toList());
  private static final Pool INTEGERS = Universe.integers(2);
  private static final Universe UNIVERSE = new Universe(List.of(NODES, INTEGERS), 2);
  private static final Bound ANY_NODES = Bound.set(NODES);

  private final Circuit circuit = new Circuit(Long.MAX_VALUE);
  private final Tables tables = new Tables(UNIVERSE, circuit);
  private final Instantiator terms = new Instantiator(UNIVERSE, circuit, tables, Watchdog.NONE);
  private final Map<Relation, Table> relations = new LinkedHashMap<>();

  @Test
  void conditionsAgreeWithTheEvaluator() {
    declare("marked", ANY_NODES);
    declare("chosen", new Bound.Subset(Multiplicity.LONE, NODES));
    declare("edge", arrow(Multiplicity.SET, Multiplicity.SET, ANY_NODES));
    declare("child", arrow(Multiplicity.LONE, Multiplicity.SET, ANY_NODES));
    declare("weight", arrow(Multiplicity.SET, Multiplicity.LONE, Bound.set(INTEGERS)));
    declare(
        "table",
        arrow(
            Multiplicity.SET,
            Multiplicity.SET,
            arrow(Multiplicity.SET, Multiplicity.LONE, ANY_NODES)));
    List<Term> leaves = new ArrayList<>(relations.keySet());
    leaves.addAll(List.of(NODES, new Term.Successor(INTEGERS), Atom.integer(1)));
    RandomTerms random = new RandomTerms(1, UNIVERSE, leaves);
    List<Term> formulas = Stream.generate(() -> random.formula(3)).limit(1500).toList();
    int[] instantiated =
        formulas.stream().mapToInt(each -> terms.condition(each, Polarity.BOTH)).toArray();
    int held = 0;
    for (int seed = 0; seed < 8; seed++) {
      Valuation holding = new Valuation(circuit, someCells(new Random(seed))::contains);
      Map<Relation, Tuples> values = new LinkedHashMap<>();
      relations.forEach((relation, table) -> values.put(relation, tables.tuples(table, holding)));
      Evaluator evaluator =
          new Evaluator(UNIVERSE, new Instance(values, List.of(), OptionalInt.empty()));
      for (int i = 0; i < instantiated.length; i++) {
        boolean expected = evaluator.holds(formulas.get(i), 0);
        assertEquals(expected, holding.holds(instantiated[i]), formulas.get(i)::toString);
        held += expected ? 1 : 0;
      }
    }
    assertTrue(held > 3000 && held < 9000, "both answers are common, with " + held + " true");
  }

  private static Bound arrow(Multiplicity left, Multiplicity right, Bound range) {
    return new Bound.Arrow(ANY_NODES, left, right, range);
  }

  private void declare(String name, Bound bound) {
    Relation relation = new Relation(name, name, bound.arity(), false);
    Table cells =
        new Unknowns(circuit, tables).within(terms.table(new Bounds(UNIVERSE).upper(bound)), bound);
    relations.put(relation, cells);
    terms.declare(relation, cells, cells);
  }

  /** Random cells, of which no two exclude each other. */
  private Set<Integer> someCells(Random random) {
    List<Integer> all = new ArrayList<>();
    relations.values().forEach(table -> Arrays.stream(table.conditions()).forEach(all::add));
    Collections.shuffle(all, random);
    Set<Integer> cells = new HashSet<>();
    for (int cell : all.subList(0, all.size() / 2)) {
      if (cells.stream().noneMatch(other -> circuit.areExclusive(cell, other))) {
        cells.add(cell);
      }
    }
    return cells;
  }
}
