package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.OptionalInt;

/** What follows {@code for}: {@code 4 but exactly 2 A, 1..5 steps}. */
public record ScopeDecl(String text, OptionalInt overall, List<Entry> entries, Span span) {
  public static final ScopeDecl NONE = new ScopeDecl("", OptionalInt.empty(), List.of(), Span.NONE);

  /**
   * A size for a signature, or for {@code Int}, {@code int}, {@code seq} or {@code steps}.
   *
   * @param exact whether it says {@code exactly}, or is a range of one size such as {@code 2..2}
   * @param high {@code low} if no range is written, and empty for an open one: {@code 2..}, or
   *     {@code 2:1} with an increment
   */
  public record Entry(Expr.Name target, boolean exact, int low, OptionalInt high, Span span) {}

  public ScopeDecl {
    entries = List.copyOf(entries);
  }
}
