package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * An auxiliary relation that holds one truth value for each value of some variables. With no
 * variables it is a flag: a set that is empty, or holds one atom.
 */
record Monitor(Relation relation, List<Binding> indices) {
  Monitor {
    indices = List.copyOf(indices);
  }

  /** The truth value, in terms of the variables. */
  Term holds() {
    return holdsIn(relation);
  }

  Term holdsNext() {
    return holdsIn(Terms.primed(relation));
  }

  Term isEmpty() {
    return Terms.no(relation);
  }

  /** Says that the truth value is that of a formula. */
  Term is(Term formula) {
    return valueIs(relation, formula);
  }

  Term becomes(Term formula) {
    return valueIs(Terms.primed(relation), formula);
  }

  /**
   * Says that the next truth value, or the only one of a static relation, is free where a formula
   * holds and false elsewhere.
   */
  Term chosenWhere(Term formula) {
    Term next = Terms.primed(relation);
    return indices.isEmpty()
        ? Terms.implies(Terms.not(formula), Terms.no(next))
        : Terms.in(next, new Term.Comprehension(indices, formula));
  }

  private Term holdsIn(Term value) {
    return indices.isEmpty()
        ? Terms.some(value)
        : Terms.in(Terms.product(indices.stream().map(Binding::variable).toList()), value);
  }

  private Term valueIs(Term value, Term formula) {
    if (formula.equals(Terms.FALSE)) {
      return Terms.no(value);
    }
    return indices.isEmpty()
        ? Terms.iff(Terms.some(value), formula)
        : Terms.equal(value, new Term.Comprehension(indices, formula));
  }
}
