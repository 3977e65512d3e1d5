package alloy2tla.translator.dash.chart;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * A formula written inside a state: an action, an {@code init}, an invariant, an {@code enter} or
 * an {@code exit}.
 *
 * @param name an invariant's name, or empty
 * @param namings the uses of variables that count for the frame rule
 */
public record Block(String name, State home, Term formula, List<Naming> namings, Span span) {
  /** A use of a variable. */
  public record Naming(Reference<StateVariable> reference, boolean primed, Span span) {
    public StateVariable variable() {
      return reference.element();
    }
  }

  public Block {
    namings = List.copyOf(namings);
  }

  /** The block that says nothing. */
  public static Block empty(State home) {
    return new Block("", home, Terms.TRUE, List.of(), Span.NONE);
  }
}
