package alloy2tla.translator.plan.form;

/** How much the translation may do to save TLC work. */
public enum Encoding {
  /** Every rule of the planner. */
  PLANNED,
  /** No rule: each relation is any set of tuples, and every constraint is a test. */
  PLAIN
}
