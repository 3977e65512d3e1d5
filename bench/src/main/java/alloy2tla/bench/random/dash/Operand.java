package alloy2tla.bench.random.dash;

/** A name that an expression may read: a variable of the chart, or a bound one. */
record Operand(String text, Sort sort, Role role) {
  /** Who gives the name its value. */
  enum Role {
    /** The chart's actions, which may prime it. */
    OWN,
    INPUT,
    BOUND
  }
}
