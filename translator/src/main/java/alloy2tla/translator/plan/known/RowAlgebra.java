package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import java.util.Optional;

/**
 * Takes one atom's row of an expression, or asks whether a set holds the atom, as deep inside as it
 * can: {@code o.(f + n->e)} is {@code o.f + (o = n implies e else none)}.
 */
final class RowAlgebra {
  private final Context context;

  RowAlgebra(Context context) {
    this.context = context;
  }

  /** {@code atom.relation}. */
  Term row(Term atom, Term relation) {
    if (relation instanceof Term.Conditional node) {
      return Algebra.cases(node.condition(), row(atom, node.then()), row(atom, node.otherwise()));
    }
    if (relation instanceof Term.Unary unary && unary.op() == Term.Unary.Op.IDENTITY) {
      return Algebra.cases(holds(unary.operand(), atom), atom, Terms.NONE);
    }
    if (!(relation instanceof Term.Binary node)) {
      return Terms.join(atom, relation);
    }
    Term left = node.left();
    Term right = node.right();
    Term none = new Term.Empty(node.arity() - 1);
    return switch (node.op()) {
      case UNION, INTERSECTION, DIFFERENCE ->
          Terms.binary(node.op(), row(atom, left), row(atom, right));
      case OVERRIDE ->
          Algebra.cases(
              context.prover().simplify(Terms.some(row(atom, right))),
              row(atom, right),
              row(atom, left));
      case PRODUCT ->
          left.arity() == 1
              ? Algebra.cases(holds(left, atom), right, none)
              : Terms.product(row(atom, left), right);
      case DOMAIN -> Algebra.cases(holds(left, atom), row(atom, right), none);
      case JOIN ->
          left.arity() == 1 ? Terms.join(atom, relation) : Terms.join(row(atom, left), right);
      case RANGE ->
          Terms.binary(left.arity() == 2 ? Op.INTERSECTION : Op.RANGE, row(atom, left), right);
      case STAR -> Terms.join(atom, relation);
    };
  }

  /** {@code atom in set}. */
  Term holds(Term set, Term atom) {
    Prover prover = context.prover();
    Term whole = prover.simplify(Terms.in(atom, set));
    if (whole instanceof Term.Truth) {
      return whole;
    }
    if (set instanceof Term.Conditional node) {
      return Algebra.cases(
          node.condition(), holds(node.then(), atom), holds(node.otherwise(), atom));
    }
    if (set instanceof Term.Binary node && (node.op() != Op.JOIN || !context.isKnown(set))) {
      return holdsByForm(node, atom).orElse(whole);
    }
    if (set instanceof Term.Empty) {
      return Terms.FALSE;
    }
    return context.isKnown(set) && prover.isAtom(set)
        ? prover.simplify(Terms.equal(atom, set))
        : whole;
  }

  private Optional<Term> holdsByForm(Term.Binary node, Term atom) {
    Term left = node.left();
    Term right = node.right();
    return switch (node.op()) {
      case UNION, OVERRIDE -> Optional.of(Terms.or(holds(left, atom), holds(right, atom)));
      case INTERSECTION, DOMAIN, RANGE ->
          Optional.of(Terms.and(holds(left, atom), holds(right, atom)));
      case DIFFERENCE -> Optional.of(Terms.and(holds(left, atom), Terms.not(holds(right, atom))));
      case JOIN ->
          left.arity() == 1
              ? Optional.empty()
              : Optional.of(
                  context.prover().isAtom(right)
                      ? Terms.in(right, row(atom, left))
                      : Terms.some(Terms.intersection(row(atom, left), right)));
      case PRODUCT, STAR -> Optional.empty();
    };
  }
}
