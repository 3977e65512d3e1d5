package alloy2tla.checker.run;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;

/** Decides a problem. */
public final class Decider {
  private Decider() {}

  /**
   * The verdict on a problem. Each instance has been replayed, and holds the problem's relations
   * and the witnesses of its goal.
   *
   * @throws Fault if an instance fails its replay, or TLC refuses our module
   */
  public static Decision decide(Problem problem, Settings settings) {
    return Decision.unsupported(new UnsupportedException("check", Span.NONE));
  }
}
