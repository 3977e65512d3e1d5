package alloy2tla.translator.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.witness.WitnessRows;
import alloy2tla.translator.temporal.Machines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With rows for witnesses, the solutions are plain ones, and the witnesses' rows lose no value. */
class WitnessRowsTest {
  private static final String MAPS = "sig K {} sig B { keys: set K, to: keys -> one K } ";
  private static final String SETS = "sig K {} sig B { has: set K, pick: lone has } ";

  @ParameterizedTest
  @ValueSource(
      strings = {
        MAPS + "run { some b, c: B, k: K | c.to = b.to ++ k->k } for exactly 2 K, 2 B",
        MAPS + "run { some b: B, k: b.keys | b.to[k] != k } for exactly 2 K, 2 B",
        SETS + "run { some a, b, c: B | a.has != b.has and b.has != c.has } for 1 K, 3 B",
        SETS + "run { some a, b: B | b.has = K - a.has and b.pick = a.pick } for 2 K, 2 B",
        SETS + "run { some a, b, c: B | b.has = K and b.pick = c.pick and no a.has } for 1 K, 3 B",
        SETS + "run { some a, b: B | a = b and a.pick != b.pick } for 2 K, 2 B",
        SETS + "fact { all b: B | some b.pick } run { some b: B | one b.has } for 2 K, 2 B",
        SETS + "fact { all k: K, b: B | k in b.has } run { some b: B | no b.pick } for 2 K, 2 B",
        SETS + "fact { all x, y: B | x.has in y.has } run { some b, c: B | b != c } for 1 K, 3 B",
        SETS + "run { some b: B | all x: B | x.pick in b.has } for 2 K, 2 B"
      })
  void rowsKeepTheSolutions(String model) {
    Machine machine = machine(model);
    Machine rewritten = WitnessRows.of(machine, 0);
    assertNotEquals(machine, rewritten);
    assertSameWitnesses(machine, rewritten);
  }

  /** Each of these tells the other atoms apart, so that they cannot be copies. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "fact { no disj x, y: B | x.has = y.has } run { some b: B | #B = 2 }",
        "fact { some x: B | no x.has } run { some b: B | some b.has }",
        "run { some b: B | no b.has and some has }",
        "run { some b: B | no b.has and all x: B - b | some x.has }",
        "run { some b: B | no b.has and all x: B | x = b or some x.has }",
        "sig C extends B {} { some has } run { some b: B | no b.has and some C }",
        "one sig O { at: set B.has } run { some b: B | no b.has and some O.at }"
      })
  void aFieldThatOthersReadStaysWhole(String paragraphs) {
    Machine machine = machine("sig K {} sig B { has: set K } " + paragraphs + " for 1 K, 2 B");
    assertEquals(machine, WitnessRows.of(machine, 0));
  }

  @Test
  void aFieldWhoseBoundReadsItsOwnerStaysWhole() {
    Machine machine =
        machine(
            "sig K {} sig B { has: set K, other: B - this } run { some b: B | some b.other.has } for 1 K, 2 B");
    assertEquals(machine, WitnessRows.of(machine, 0));
  }

  @Test
  void anOperationAssignsTheNextRow() {
    String plan =
        Explanation.of(
            Planner.plan(
                WitnessRows.of(
                    machine(
                        MAPS + "run { some b, c: B, k: K | c.to = b.to ++ k->k } for 3 K, 3 B")),
                Planner.Options.PLANNED));
    assertTrue(plan.contains("assign $c.B.to") && plan.contains("assign B.to"), plan);
  }

  private static void assertSameWitnesses(Machine machine, Machine rewritten) {
    Set<Map<Relation, Tuples>> plain = solutions(machine, machine, Planner.Options.PLAIN);
    Set<Map<Relation, Tuples>> found =
        solutions(rewritten, machine, new Planner.Options(Encoding.PLANNED, false));
    assertTrue(plain.containsAll(found));
    assertEquals(atWitnesses(plain, machine), atWitnesses(found, machine));
    assertEquals(plain.isEmpty(), solutions(rewritten, machine, Planner.Options.PLANNED).isEmpty());
  }

  /** The solutions without the tuples of a field that start at no witness. */
  private static Set<Map<Relation, Set<?>>> atWitnesses(
      Set<Map<Relation, Tuples>> solutions, Machine machine) {
    return solutions.stream()
        .map(
            solution -> {
              Set<?> owners =
                  machine.declarations().stream()
                      .filter(each -> each.role() == Declaration.Role.WITNESS)
                      .flatMap(each -> solution.get(each.relation()).atoms().stream())
                      .collect(Collectors.toSet());
              Map<Relation, Set<?>> seen = new HashMap<>();
              solution.forEach(
                  (relation, value) ->
                      seen.put(
                          relation,
                          value.stream()
                              .filter(tuple -> tuple.size() == 1 || owners.contains(tuple.get(0)))
                              .collect(Collectors.toSet())));
              return seen;
            })
        .collect(Collectors.toSet());
  }

  private static Set<Map<Relation, Tuples>> solutions(
      Machine machine, Machine shown, Planner.Options options) {
    List<Relation> relations = shown.declarations().stream().map(Declaration::relation).toList();
    return new PlanRunner(machine)
        .run(Planner.plan(machine, options).config(), Values.NONE).stream()
            .map(
                each -> {
                  Map<Relation, Tuples> values = new HashMap<>(each.select(false, false));
                  values.keySet().retainAll(relations);
                  return values;
                })
            .collect(Collectors.toSet());
  }

  private static Machine machine(String model) {
    return Machines.ofStatic(Programs.load(Source.of("m.als", model)).problem(0));
  }
}
