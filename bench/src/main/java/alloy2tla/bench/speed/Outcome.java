package alloy2tla.bench.speed;

/**
 * What one tool made of one case. A count that the tool does not give is 0.
 *
 * @param verdict {@code sat}, {@code unsat}, or {@code none} if the tool was stopped or gave up
 */
record Outcome(Measurement cost, String verdict, long states, long traceLength) {
  static final String NONE = "none";

  boolean answered() {
    return !verdict.equals(NONE);
  }
}
