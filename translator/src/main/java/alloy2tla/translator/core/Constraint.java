package alloy2tla.translator.core;

import alloy2tla.grammar.Span;

/**
 * A formula with a name and a place in the source.
 *
 * @param name a fact's name, or empty
 */
public record Constraint(String name, Kind kind, Term formula, Span span) {
  /** Where a constraint comes from. */
  public enum Kind {
    /** A fact, signature fact, {@code init} or {@code invariant} that the user wrote. */
    FACT,
    /** What a declaration says beyond its bound: {@code abstract}, {@code disj}, a multiplicity. */
    DECLARATION,
    /** Implied by the hierarchy of signatures, scopes or the language's semantics. */
    STRUCTURE,
    /** Part of the command's formula. */
    GOAL;

    /** Whether the user wrote no formula for it. */
    public boolean isImplied() {
      return this == DECLARATION || this == STRUCTURE;
    }
  }

  public Constraint withFormula(Term newFormula) {
    return new Constraint(name, kind, newFormula, span);
  }
}
