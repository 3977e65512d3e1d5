package alloy2tla.translator.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Target;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** On random machines, the rules leave the solutions that enumerate-and-test finds. */
class PlannerRandomTest {
  private static final int MACHINES = Integer.getInteger("plan.machines", 200);
  private static final int FIRST = Integer.getInteger("plan.first", 0);
  private static final int STATES = 3;

  @Test
  void plannedSolutionsAreThePlainOnes() {
    int withSteps = 0;
    for (int seed = FIRST; seed < FIRST + MACHINES; seed++) {
      Machine machine = new RandomMachines(seed).machine();
      try {
        withSteps += compare(machine, new Random(seed)) ? 1 : 0;
      } catch (RuntimeException | AssertionError | StackOverflowError failure) {
        throw new AssertionError("seed " + seed, failure);
      }
    }
    assertTrue(withSteps > MACHINES / 10, "too few machines have a step: " + withSteps);
  }

  /** Compares the two encodings of a machine, and says whether any step was found. */
  private static boolean compare(Machine machine, Random random) {
    PlanRunner runner = new PlanRunner(machine);
    PlannedMachine plain = Planner.plan(machine, Planner.Options.PLAIN);
    PlannedMachine planned =
        Planner.plan(
            machine, Planner.Options.PLANNED, random.nextInt(3) == 0 ? Double.MAX_VALUE : 0);
    Set<Values> configs = new LinkedHashSet<>(runner.run(plain.config(), Values.NONE));
    assertEquals(
        configs,
        runner.run(planned.config(), Values.NONE).stream()
            .flatMap(each -> Stream.of(each, swapped(each)))
            .collect(Collectors.toSet()));
    assertEquals(
        configs,
        Set.copyOf(
            runner.run(
                Planner.plan(machine, new Planner.Options(Encoding.PLANNED, false)).config(),
                Values.NONE)));
    boolean stepped = false;
    for (Values config : sample(List.copyOf(configs), random)) {
      List<Values> states = runner.run(plain.init(), config);
      assertEquals(Set.copyOf(states), Set.copyOf(runner.run(planned.init(), config)));
      for (Values state : sample(states, random)) {
        Set<Values> successors = Set.copyOf(runner.run(plain.step(), state));
        assertEquals(successors, Set.copyOf(runner.run(planned.step(), state)));
        stepped |= !successors.isEmpty();
      }
    }
    return stepped;
  }

  private static List<Values> sample(List<Values> all, Random random) {
    return all.size() <= STATES
        ? all
        : random.ints(STATES, 0, all.size()).mapToObj(all::get).toList();
  }

  private static Values swapped(Values config) {
    List<Atom> nodes = RandomMachines.NODES.atoms();
    UnaryOperator<Atom> swap =
        atom -> nodes.contains(atom) ? nodes.get(1 - nodes.indexOf(atom)) : atom;
    Map<Target, Tuples> renamed = new HashMap<>();
    config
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
