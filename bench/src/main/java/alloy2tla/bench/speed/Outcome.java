package alloy2tla.bench.speed;

/**
 * What one tool made of one case. A count that the tool does not give is 0.
 *
 * @param verdict {@code sat}, {@code unsat}, or {@code none} if the tool was stopped or gave up
 */
record Outcome(Measurement cost, String verdict, long states, long traceLength) {
  static final String NONE = "none";

  /** An outcome of which only the wall time is known. */
  static Outcome timed(double seconds, String verdict) {
    return new Outcome(new Measurement(seconds, 0, 0, verdict.equals(NONE), ""), verdict, 0, 0);
  }

  /** Whether this and another verdict are {@code sat} and {@code unsat}. */
  boolean contradicts(String other) {
    return answered() && other.matches("sat|unsat") && !verdict.equals(other);
  }

  /** Of two outcomes, the one that has an answer first. */
  Outcome orFaster(Outcome other) {
    return other.answered() && (!answered() || other.cost.wall() < cost.wall()) ? other : this;
  }

  boolean answered() {
    return !verdict.equals(NONE);
  }
}
