package alloy2tla.checker.engine;

/** How an engine searches. To the user, all but TLC are the engine {@code sat}. */
public enum Method {
  /** TLC visits each state of our TLA+. */
  TLC("TLC"),
  /** One query to a SAT solver, for a static problem. */
  SAT("SAT"),
  /** Bounded model checking: a SAT solver on ever longer traces. */
  BOUNDED("bounded search"),
  /** IC3: a SAT solver builds an inductive invariant. */
  IC3("IC3");

  private final String title;

  Method(String title) {
    this.title = title;
  }

  /** The name in messages. */
  public String title() {
    return title;
  }
}
