package alloy2tla.api;

/** How an engine searches. All but TLC belong to the engine {@code sat}. */
public enum Method {
  /** TLC visits each state. */
  TLC,
  /** One query to a SAT solver, for a static command. */
  SAT,
  /** Bounded model checking: a SAT solver on ever longer traces. */
  BOUNDED,
  /** IC3: a SAT solver builds an inductive invariant. */
  IC3
}
