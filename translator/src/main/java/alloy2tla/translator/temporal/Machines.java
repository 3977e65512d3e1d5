package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;

/** The machines that stand for a problem. */
@SuppressWarnings("DoNotCallSuggester")
public final class Machines {
  private Machines() {}

  /** A static problem, with the goal's outermost existential variables as witnesses. */
  public static Machine ofStatic(Problem problem) {
    throw new UnsupportedException("check", Span.NONE);
  }

  /**
   * The behaviour that a problem's facts describe, whatever its goal, with an objective of the
   * caller's.
   */
  public static Machine ofBehaviour(Problem problem, Objective objective) {
    throw new UnsupportedException("check", Span.NONE);
  }
}
