package alloy2tla.sat.solver;

import alloy2tla.sat.circuit.Literals;
import org.logicng.collections.LNGIntVector;
import org.logicng.handlers.SATHandler;
import org.logicng.solvers.sat.GlucoseConfig;
import org.logicng.solvers.sat.GlucoseSyrup;
import org.logicng.solvers.sat.MiniSatConfig;
import org.logicng.solvers.sat.MiniSatStyleSolver;

/** An incremental solver of clauses: all our use of LogicNG. Literals are signed, as in DIMACS. */
final class ClauseSolver {
  /** LogicNG calls it incremental to undo clauses, and then never drops a learnt one. */
  private static final MiniSatConfig CONFIG = MiniSatConfig.builder().incremental(false).build();

  private final MiniSatStyleSolver solver =
      new GlucoseSyrup(CONFIG, GlucoseConfig.builder().build());
  private final Watchdog watchdog;

  ClauseSolver(Watchdog watchdog) {
    this.watchdog = watchdog;
  }

  /** A new variable, which the solver first tries as false. */
  int variable() {
    return solver.newVar(true, true) + 1;
  }

  void add(int... clause) {
    solver.addClause(vector(clause), null);
  }

  Answer solve(int[] assumptions, long conflicts) {
    watchdog.poll();
    SATHandler handler =
        new SATHandler() {
          private long left = conflicts;

          @Override
          public boolean detectedConflict() {
            watchdog.poll();
            return --left >= 0;
          }
        };
    return switch (solver.solve(handler, vector(assumptions))) {
      case TRUE -> Answer.SAT;
      case FALSE -> Answer.UNSAT;
      case UNDEF -> Answer.OPEN;
    };
  }

  /** A variable's value, after {@link Answer#SAT}. */
  boolean value(int variable) {
    return solver.model().get(variable - 1);
  }

  /** Assumptions that cannot all hold, after {@link Answer#UNSAT}. */
  int[] core() {
    return Literals.map(
        solver.conflict().toArray(),
        denied ->
            (MiniSatStyleSolver.var(denied) + 1) * (MiniSatStyleSolver.sign(denied) ? 1 : -1));
  }

  private static LNGIntVector vector(int[] literals) {
    LNGIntVector vector = new LNGIntVector(literals.length);
    for (int literal : literals) {
      vector.push(MiniSatStyleSolver.mkLit(Math.abs(literal) - 1, literal < 0));
    }
    return vector;
  }
}
