package alloy2tla.translator.plan;

import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;

/** A relation that a plan gives a value: in the first state, or (primed) in the next. */
public record Target(Relation relation, boolean primed) {
  /** The term that reads the value. */
  public Term term() {
    return primed ? Terms.primed(relation) : relation;
  }

  @Override
  public String toString() {
    return primed ? relation + "'" : relation.toString();
  }
}
