package alloy2tla.grammar.syntax;

import alloy2tla.grammar.Span;
import java.util.List;
import java.util.Set;

/** A declaration of fields, parameters or variables. */
public record Decl(List<Expr.Name> names, Set<Modifier> modifiers, Expr bound, Span span) {
  /** What else a declaration says. */
  public enum Modifier {
    VAR,
    PRIVATE,
    /** {@code disj a, b: X}. */
    DISJOINT_NAMES,
    /** {@code f: disj X}. */
    DISJOINT_VALUES,
    /** {@code f = e}. */
    DEFINED
  }

  public Decl {
    names = List.copyOf(names);
    modifiers = Set.copyOf(modifiers);
  }

  public boolean is(Modifier modifier) {
    return modifiers.contains(modifier);
  }
}
