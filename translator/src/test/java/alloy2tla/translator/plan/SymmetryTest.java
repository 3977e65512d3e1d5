package alloy2tla.translator.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.form.Target;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The configurations that break symmetry, and their renamings, are the plain ones. */
class SymmetryTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "sig A { f: B } sig B {} run {} for 3",
        "sig A { f: lone B } sig B {} run { all disj x, y: A | x.f != y.f } for 3",
        "sig A { f: B } sig B {} run { some b: B, a: A | a.f != b } for 3",
        "sig A { f: B } sig B {} sig C in B {} run { some A.f - C } for 3 but 2 A",
        "sig A { f: C } sig B {} sig C extends B {} run { some b: B | lone f.b } for 3 but 2 A",
        "sig A { f: B } sig B { g: A } run {} for exactly 3 A, exactly 2 B",
        "sig A { f, g: B } sig B {} run { f != g } for exactly 2 A, 3 B",
        "sig A { f: B } sig B { g: C } sig C {} run {} for 2",
        "sig A { f: B } sig B { r: set B } run { A.f in B.r } for 2",
        "sig A { f: A } run { some a, b: A | a.f = b } for 3",
        "sig A {} run { some a, b, c: A, s: set A | a != c and b not in s } for 3",
        "sig A {} run { some a: lone A, s: some A, b: A - s | a != b } for 3",
        "sig A {} sig B {} one sig O extends A {} run { some x, y: A + B, z: A | x != z } for 2 but 3 A"
      })
  void everyConfigurationIsARenamingOfAPlannedOne(String model) {
    Machine machine = machine(model);
    List<Values> plain = configurations(machine, Planner.Options.PLAIN);
    List<Values> planned = configurations(machine, Planner.Options.PLANNED);
    assertEquals(Set.copyOf(plain), renamings(planned, machine));
    assertTrue(planned.size() < plain.size());
  }

  /** They are the partitions of the four owners, which the Bell number counts. */
  @Test
  void aFunctionUsesItsValuesInTurn() {
    Machine machine = machine("sig A { f: B } sig B {} run {} for exactly 4 A, exactly 4 B");
    assertEquals(15, configurations(machine, Planner.Options.PLANNED).size());
  }

  private static Machine machine(String model) {
    return Machines.ofStatic(Programs.load(Source.of("m.als", model)).problem(0));
  }

  private static List<Values> configurations(Machine machine, Planner.Options options) {
    return new PlanRunner(machine).run(Planner.plan(machine, options, 0).config(), Values.NONE);
  }

  private static Set<Values> renamings(List<Values> configurations, Machine machine) {
    Set<Values> all = new HashSet<>(configurations);
    Deque<Values> pending = new ArrayDeque<>(all);
    while (!pending.isEmpty()) {
      Values values = pending.pop();
      for (Pool pool : machine.universe().pools()) {
        if (pool.kind() == Pool.Kind.SYMMETRIC) {
          pool.atoms().stream()
              .map(atom -> swapped(values, pool.atoms().get(0), atom))
              .filter(all::add)
              .forEach(pending::add);
        }
      }
    }
    return all;
  }

  private static Values swapped(Values values, Atom one, Atom other) {
    UnaryOperator<Atom> swap = atom -> atom.equals(one) ? other : atom.equals(other) ? one : atom;
    Map<Target, Tuples> renamed = new HashMap<>();
    values
        .targets()
        .forEach(
            (target, value) ->
                renamed.put(
                    target,
                    Tuples.of(
                        value.arity(),
                        value.stream().map(tuple -> tuple.stream().map(swap).toList()))));
    return new Values(renamed, Map.of());
  }
}
