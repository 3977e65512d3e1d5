package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import java.util.OptionalInt;

/**
 * The command that a problem stands for, as reports and module headers name it.
 *
 * @param model the model's file name, without folders
 * @param scope the text after {@code for}, or empty
 * @param steps the most states that the Analyzer would try, or 0 if static or unbounded
 */
public record Heading(
    String model,
    int index,
    String label,
    Kind kind,
    String scope,
    OptionalInt expect,
    int steps,
    Span span) {
  /** Whether a solution is a counterexample or an instance. */
  public enum Kind {
    CHECK,
    RUN
  }
}
