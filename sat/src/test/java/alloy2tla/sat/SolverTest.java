package alloy2tla.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Counts;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.solver.Answer;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SolverTest {
  private final Circuit circuit = new Circuit(Long.MAX_VALUE);

  @Test
  void answersAreThoseOfTryingEveryValuation() {
    int[] variables = variables(16);
    circuit.exclude(Arrays.copyOfRange(variables, 0, 11));
    circuit.exclude(Arrays.copyOfRange(variables, 9, 13));
    List<BitSet> all = RandomCircuits.subsets(circuit, variables);
    Random random = new Random(1);
    int solved = 0;
    for (int round = 0; round < 200; round++) {
      Solver solver = new Solver(circuit, Watchdog.NONE);
      int required = RandomCircuits.gate(circuit, random, variables, 4);
      solver.require(required);
      for (int question = 0; question < 3; question++) {
        int[] assumed = new int[3];
        Arrays.setAll(assumed, i -> RandomCircuits.gate(circuit, random, variables, 3));
        boolean found = solver.solve(assumed);
        assertEquals(anyMeets(all, Literals.concat(assumed, required)), found);
        if (found) {
          solved++;
          assertTrue(Arrays.stream(assumed).allMatch(solver.solution()::holds));
          assertTrue(solver.solution().holds(required));
        } else {
          assertFalse(anyMeets(all, Literals.concat(solver.needed(assumed), required)));
        }
      }
    }
    assertTrue(solved > 100 && solved < 500, "both answers are common: " + solved);
  }

  @Test
  void foldingKeepsTheMeaningOfImplicationAndEquivalence() {
    int[] variables = variables(4);
    Random random = new Random(2);
    for (int round = 0; round < 2000; round++) {
      int left = RandomCircuits.gate(circuit, random, variables, 2);
      int right = RandomCircuits.gate(circuit, random, variables, 2);
      int implies = circuit.implies(left, right);
      int iff = circuit.iff(left, right);
      for (BitSet holding : RandomCircuits.subsets(circuit, variables)) {
        Valuation values = new Valuation(circuit, holding::get);
        assertEquals(!values.holds(left) || values.holds(right), values.holds(implies));
        assertEquals(values.holds(left) == values.holds(right), values.holds(iff));
      }
    }
  }

  @Test
  void countsAreRightInUnaryAndInBinary() {
    int[] variables = variables(90);
    for (int min : new int[] {0, 1, 5, 32, 33, 64, 90, 91}) {
      int between = new Counts(circuit).between(variables, min, min + 2);
      for (int count = 0; count <= variables.length; count++) {
        int below = variables[0] + count;
        assertEquals(
            count >= min && count <= min + 2,
            new Valuation(circuit, variable -> variable < below).holds(between));
      }
    }
  }

  @Test
  void aSearchThatGaveUpGoesOn() {
    Solver solver = pigeons(Watchdog.NONE);
    assertEquals(Answer.OPEN, solver.solveWithin(3));
    assertEquals(Answer.UNSAT, solver.solveWithin(Long.MAX_VALUE));
  }

  @Test
  void theWatchdogEndsASearch() {
    int[] polls = {0};
    Solver solver =
        pigeons(
            () -> {
              if (++polls[0] > 10) {
                throw new CancellationException();
              }
            });
    assertThrows(CancellationException.class, solver::solve);
  }

  @Test
  void aCircuitKeepsToItsCapacity() {
    Circuit small = new Circuit(100);
    assertThrows(
        TooLargeException.class, () -> IntStream.range(0, 100).forEach(i -> small.variable()));
  }

  /** Six pigeons in five holes. */
  private Solver pigeons(Watchdog watchdog) {
    List<int[]> holes = Stream.generate(() -> variables(6)).limit(5).toList();
    holes.forEach(circuit::exclude);
    Solver solver = new Solver(circuit, watchdog);
    IntStream.range(0, 6)
        .forEach(
            pigeon -> solver.requireAny(holes.stream().mapToInt(hole -> hole[pigeon]).toArray()));
    return solver;
  }

  private int[] variables(int count) {
    return IntStream.generate(circuit::variable).limit(count).toArray();
  }

  private boolean anyMeets(List<BitSet> valuations, int[] literals) {
    return valuations.stream()
        .anyMatch(
            holding ->
                Arrays.stream(literals).allMatch(new Valuation(circuit, holding::get)::holds));
  }
}
