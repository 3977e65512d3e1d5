package alloy2tla.sat.solver;

/** Whether some clauses can all hold. */
public enum Answer {
  SAT,
  UNSAT,
  /** The conflicts that were allowed are spent. */
  OPEN
}
