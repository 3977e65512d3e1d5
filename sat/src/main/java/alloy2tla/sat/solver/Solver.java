package alloy2tla.sat.solver;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Valuation;
import java.util.Arrays;

/**
 * Finds valuations of a circuit. Requirements can be added, and the circuit grow, between calls.
 */
public final class Solver {
  private final Circuit circuit;
  private final ClauseSolver clauses;
  private final Encoder encoder;

  public Solver(Circuit circuit, Watchdog watchdog) {
    this.circuit = circuit;
    this.clauses = new ClauseSolver(watchdog);
    this.encoder = new Encoder(circuit, clauses, watchdog);
  }

  /** From now on, a literal holds. */
  public void require(int literal) {
    encoder.require(literal);
  }

  /** From now on, one of some literals holds. It adds no gate to the circuit. */
  public void requireAny(int... literals) {
    clauses.add(Literals.map(literals, encoder::encode));
  }

  /** Whether the requirements can hold, with some literals besides for this call alone. */
  public boolean solve(int... assumptions) {
    return solveWithin(Long.MAX_VALUE, assumptions) == Answer.SAT;
  }

  /** As {@link #solve}, but it gives up after so many conflicts. What it has learnt stays. */
  public Answer solveWithin(long conflicts, int... assumptions) {
    return clauses.solve(Literals.map(assumptions, encoder::encode), conflicts);
  }

  /** The solution just found, good until the next call. A variable that nothing reads is false. */
  public Valuation solution() {
    return new Valuation(
        circuit, node -> encoder.variableOf(node) != 0 && clauses.value(encoder.variableOf(node)));
  }

  /** Those of some assumptions that the last call needed, to show that there is no solution. */
  public int[] needed(int[] assumptions) {
    int[] core = clauses.core();
    Arrays.sort(core);
    return Literals.filter(
        assumptions, literal -> Arrays.binarySearch(core, encoder.encode(literal)) >= 0);
  }
}
