package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;

/** A relation that a plan gives a value: in the first state, or (primed) in the next. */
public record Target(Relation relation, boolean primed) {
  /** The target that a relation, or a primed one, stands for. */
  public static Target of(Term leaf) {
    return leaf instanceof Term.Primed primed
        ? new Target((Relation) primed.operand(), true)
        : new Target((Relation) leaf, false);
  }

  @Override
  public String toString() {
    return primed ? relation + "'" : relation.toString();
  }
}
