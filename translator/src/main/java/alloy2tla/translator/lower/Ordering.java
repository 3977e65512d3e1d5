package alloy2tla.translator.lower;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.resolve.Sig;
import java.util.Map;
import java.util.Optional;

/**
 * A fact that is just {@code pred/totalOrder[Elements, Ord.First, Ord.Next]} on the fields of a
 * {@code one} signature, as in util/ordering. Those fields then need not be searched for.
 */
record Ordering(
    Constraint fact, Relation elements, Relation holder, Relation first, Relation next) {
  static Optional<Ordering> in(Constraint fact, SigTree tree) {
    Term formula = fact.formula();
    if (formula instanceof Term.Quantified all
        && all.op() == Term.Quantified.Op.ALL
        && all.bindings().size() == 1
        && all.bindings().get(0).bound() instanceof Bound.Subset owners
        && owners.isAtom()) {
      formula =
          Substitution.apply(all.body(), Map.of(all.bindings().get(0).variable(), owners.of()));
    }
    if (formula instanceof Term.Call call
        && TotalOrders.isTotalOrder(call)
        && call.arguments().get(0) instanceof Relation elements
        && !elements.variable()
        && call.arguments().get(1) instanceof Term.Binary first
        && call.arguments().get(2) instanceof Term.Binary next
        && first.op() == Term.Binary.Op.JOIN
        && next.op() == Term.Binary.Op.JOIN
        && first.left().equals(next.left())
        && first.right() instanceof Relation firstField
        && next.right() instanceof Relation nextField) {
      return tree.find(first.left())
          .filter(holder -> SigTree.isSingleton(holder) && holder.is(Sig.Trait.HIDDEN))
          .map(holder -> new Ordering(fact, elements, holder.relation(), firstField, nextField));
    }
    return Optional.empty();
  }
}
