package alloy2tla.translator.temporal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.eval.Evaluator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Sets the machines of random formulas against the evaluator, which reads a formula straight off a
 * lasso.
 */
class MachinesTest {
  private static final int FORMULAS = 500;
  private static final int LASSOS = 3;
  private static final int MOST_BITS = 9;

  @Test
  void machineFollowsExactlyTheLassosOfItsFormula() {
    int[] verdicts = new int[2];
    for (int seed = 0; seed < FORMULAS; seed++) {
      RandomFormulas random = new RandomFormulas(seed * 7919L);
      Problem problem =
          RandomFormulas.problem(random.formula(2 + seed % 3), Problem.Semantics.INFINITE);
      Automaton traces = Machines.traces(problem);
      assertWellFormed(traces, "seed " + seed);
      for (int i = 0; i < LASSOS && addedBits(traces.machine()) <= MOST_BITS; i++) {
        Instance lasso = random.lasso();
        boolean holds = new Evaluator(problem.universe(), lasso).holds(problem.goal(), 0);
        String what = "seed " + seed + ": " + problem.goal() + " on " + lasso;
        Runs runs = new Runs(traces.machine(), lasso);
        assertEquals(holds, runs.hasFairRun(traces.fairness()), what);
        Objective weaker = SymmetricFairness.weakened(traces).objective();
        assertTrue(!holds || runs.hasFairRun(((Objective.FairTrace) weaker).conditions()), what);
        Automaton prefixes = Machines.prefixes(problem);
        assertTrue(!holds || new Runs(prefixes.machine(), lasso).reaches(prefixes.target()), what);
        verdicts[holds ? 1 : 0]++;
      }
    }
    assertTrue(Math.min(verdicts[0], verdicts[1]) > FORMULAS / 2, Arrays.toString(verdicts));
  }

  private static void assertWellFormed(Automaton automaton, String what) {
    Machine machine = automaton.machine();
    assertTrue(
        machine.config().stream().allMatch(each -> Reach.of(each.formula()) == Reach.CONFIG), what);
    assertTrue(
        Stream.of(machine.config(), machine.init(), machine.invariant())
            .flatMap(List::stream)
            .map(each -> Reads.of(each.formula()))
            .noneMatch(reads -> reads.hasPrime() || reads.isTemporal()),
        what);
    assertTrue(
        machine.step().stream().allMatch(each -> Reach.of(each.formula()).within(Reach.STEP)),
        what);
    assertTrue(Reach.of(automaton.target()).within(Reach.STATE), what);
  }

  private static double addedBits(Machine machine) {
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    return machine.declarations().stream()
        .filter(each -> each.role() != Declaration.Role.DATA)
        .mapToDouble(each -> shapes.maxSize(each.relation()))
        .sum();
  }
}
