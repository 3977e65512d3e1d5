package alloy2tla.translator.resolve;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Relation;
import java.util.List;
import java.util.OptionalInt;

/**
 * What follows {@code for} in a command, as written.
 *
 * @param overall the N of {@code for N}
 * @param steps the upper end of {@code steps}; 0 for an open range
 */
public record Scope(
    String text,
    OptionalInt overall,
    List<Entry> entries,
    OptionalInt bitWidth,
    OptionalInt maxSequence,
    OptionalInt steps,
    Span span) {
  /** No {@code for} at all. */
  public static final Scope DEFAULT =
      new Scope(
          "",
          OptionalInt.empty(),
          List.of(),
          OptionalInt.empty(),
          OptionalInt.empty(),
          OptionalInt.empty(),
          Span.NONE);

  /** The scope of one signature, or of {@link Builtins#STRING}. */
  public record Entry(Relation sig, int size, boolean exact, Span span) {}

  public Scope {
    entries = List.copyOf(entries);
  }
}
