package alloy2tla.api;

/** Whether an instance of a {@code run}, or a counterexample to a {@code check}, exists. */
public enum Verdict {
  SAT,
  /** None exists in the command's scope, at any depth. */
  UNSAT,
  UNKNOWN
}
