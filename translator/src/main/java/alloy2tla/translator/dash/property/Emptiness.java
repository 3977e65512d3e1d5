package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Set;

/**
 * Settles comparisons with the empty relation, which is what a missing snapshot holds.
 *
 * @param inhabited the relations whose declarations keep them from being empty
 */
record Emptiness(Set<Relation> inhabited) {
  /** A comparison's truth value, if that is plain; otherwise the comparison. */
  Term fold(Term.Compare node) {
    if (node.right() instanceof Term.Empty) {
      return isEmpty(node.left(), node);
    }
    if (node.left() instanceof Term.Empty) {
      return node.op() == Term.Compare.Op.IN ? Terms.TRUE : isEmpty(node.right(), node);
    }
    return node;
  }

  private Term isEmpty(Term relation, Term unknown) {
    if (relation instanceof Term.Empty) {
      return Terms.TRUE;
    }
    return isInhabited(relation) ? Terms.FALSE : unknown;
  }

  private boolean isInhabited(Term relation) {
    Term root = Substitution.exposed(relation);
    if (root instanceof Term.Binary pair) {
      return pair.op() == Term.Binary.Op.UNION
          ? isInhabited(pair.left()) || isInhabited(pair.right())
          : pair.op() == Term.Binary.Op.PRODUCT
              && isInhabited(pair.left())
              && isInhabited(pair.right());
    }
    return root instanceof Atom
        || root instanceof Term.Box
        || (root instanceof Pool pool && pool.size() > 0)
        || (root instanceof Variable variable && variable.isAtom())
        || (root instanceof Relation declared && inhabited.contains(declared))
        || (root instanceof Term.Primed next && isInhabited(next.operand()));
  }
}
