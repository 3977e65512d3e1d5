package alloy2tla.translator.core;

import alloy2tla.grammar.Span;

/**
 * An unknown relation and the bound that it meets in every state. A bound reads only pools and
 * relations that are declared earlier.
 */
public record Declaration(Relation relation, Bound bound, Role role, Span span) {
  /** What a relation is for. */
  public enum Role {
    /** A signature that its scope does not fix. */
    SIGNATURE,
    /** A field or state variable. */
    DATA,
    /** A variable or event that the environment sets. */
    INPUT,
    /** A record of the last step, which no step reads. */
    HISTORY,
    /** The value of an outermost existential variable. */
    WITNESS,
    /** Added by a pass, and never shown. */
    AUXILIARY
  }

  public Declaration withBound(Bound newBound) {
    return new Declaration(relation, newBound, role, span);
  }

  /** What the declaration says of one state. */
  public Term formula() {
    return Terms.at(span, Terms.conforms(relation, bound));
  }
}
