package alloy2tla.translator.plan;

import alloy2tla.translator.core.Relation;

/** A relation that a plan gives a value: in the first state, or (primed) in the next. */
public record Target(Relation relation, boolean primed) {
  @Override
  public String toString() {
    return primed ? relation + "'" : relation.toString();
  }
}
