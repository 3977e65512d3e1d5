package alloy2tla.analyzer;

import java.time.Duration;
import kodkod.engine.satlab.SATFactory;
import kodkod.engine.satlab.SATSolver;
import kodkod.solvers.SAT4J;
import org.sat4j.minisat.SolverFactory;
import org.sat4j.specs.ISolver;

/** The Analyzer's default solver, made to give up at a deadline: it ignores interrupts. */
final class TimedSat4j extends SATFactory {
  private static final long serialVersionUID = 1L;
  private final long endMillis;

  TimedSat4j(Duration limit) {
    this.endMillis = System.currentTimeMillis() + limit.toMillis();
  }

  @Override
  public String id() {
    return "sat4j";
  }

  @Override
  public String type() {
    return "java";
  }

  @Override
  public boolean incremental() {
    return true;
  }

  @Override
  public SATSolver createSolver() {
    long left = endMillis - System.currentTimeMillis();
    if (left <= 0) {
      throw new IllegalStateException("timed out");
    }
    ISolver solver = SolverFactory.instance().defaultSolver();
    solver.setTimeoutMs(left);
    return new SAT4J(solver);
  }
}
