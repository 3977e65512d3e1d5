package alloy2tla.api;

import java.util.OptionalInt;

/**
 * A {@code run} or {@code check} of a model.
 *
 * @param index its place among the model's commands, from 0
 * @param scope the text after {@code for}, or empty
 * @param steps the most states that the Analyzer would try; absent if static or unbounded
 */
public record Command(
    int index,
    String label,
    Kind kind,
    String scope,
    OptionalInt expect,
    OptionalInt steps,
    Range range) {
  /** Whether a solution is a counterexample or an instance. */
  public enum Kind {
    CHECK,
    RUN
  }

  /**
   * The verdict that {@code expect} asks for; by default a check holds and a run has an instance.
   */
  public Verdict expected() {
    boolean solution = expect.isPresent() ? expect.getAsInt() != 0 : kind == Kind.RUN;
    return solution ? Verdict.SAT : Verdict.UNSAT;
  }

  /** The command as Alloy writes it: {@code check Safe for 3}. */
  @Override
  public String toString() {
    return (kind == Kind.CHECK ? "check " : "run ")
        + label
        + (scope.isEmpty() ? "" : " for " + scope)
        + (expect.isPresent() ? " expect " + expect.getAsInt() : "");
  }
}
