package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Optional;

/**
 * Judges a relation of which only some rows are chosen. It will hold {@code least} and lie within
 * {@code most}, and a formula that fails on these estimates fails on every completion.
 */
public record Estimates(Term unknown, Term least, Term most, Context context) {
  /** A known formula that holds if some completion can meet a formula. */
  public Term possible(Term formula) {
    Term term = context.forms().expose(formula);
    if (context.isKnown(term)) {
      return term;
    }
    if (term instanceof Term.Logic logic) {
      return Terms.logic(logic.op(), logic.operands().stream().map(this::possible).toList());
    }
    if (term instanceof Term.Conditional node) {
      return context.isKnown(node.condition())
          ? Algebra.cases(node.condition(), possible(node.then()), possible(node.otherwise()))
          : Terms.TRUE;
    }
    return (term instanceof Term.Quantified node ? quantified(node) : literal(term))
        .orElse(Terms.TRUE);
  }

  private Optional<Term> quantified(Term.Quantified node) {
    Binding binding = node.bindings().get(0);
    if (node.op() == Term.Quantified.Op.LONE || !binding.variable().isAtom()) {
      return Optional.empty();
    }
    return estimate(Algebra.range(binding), node.op() == Term.Quantified.Op.SOME)
        .map(
            range ->
                Terms.quantified(
                    node.op(),
                    List.of(Binding.of(binding.variable(), range)),
                    possible(node.body())));
  }

  private Optional<Term> literal(Term term) {
    if (term instanceof Term.Size size) {
      return Optional.of(
          Terms.and(
              estimate(size.relation(), false)
                  .map(lower -> Terms.size(lower, 0, size.max()))
                  .orElse(Terms.TRUE),
              estimate(size.relation(), true)
                  .map(upper -> Terms.size(upper, size.min(), Term.Size.UNBOUNDED))
                  .orElse(Terms.TRUE)));
    }
    if (term instanceof Term.Not not
        && not.operand() instanceof Term.Compare node
        && node.left().arity() > 0) {
      Optional<Term> backward =
          node.op() == Term.Compare.Op.EQUAL
              ? included(node.right(), node.left(), true)
              : Optional.of(Terms.TRUE);
      return included(node.left(), node.right(), true)
          .flatMap(forward -> backward.map(back -> Terms.not(Terms.and(forward, back))));
    }
    if (!(term instanceof Term.Compare node) || node.left().arity() == 0) {
      return Optional.empty();
    }
    Term backward =
        node.op() == Term.Compare.Op.EQUAL
            ? included(node.right(), node.left(), false).orElse(Terms.TRUE)
            : Terms.TRUE;
    return included(node.left(), node.right(), false).map(forward -> Terms.and(forward, backward));
  }

  private Optional<Term> included(Term part, Term whole, boolean surely) {
    return estimate(part, surely)
        .flatMap(
            left ->
                estimate(whole, !surely)
                    .map(right -> context.prover().simplify(Terms.in(left, right))));
  }

  /**
   * A known relation that holds, or else lies within, every completion's value of an expression.
   */
  public Optional<Term> estimate(Term relation, boolean upper) {
    if (context.isKnown(relation)) {
      return Optional.of(relation);
    }
    Term term = context.root(relation);
    if (term.equals(unknown)) {
      return Optional.of(upper ? most : least);
    }
    if (term instanceof Term.Unary node) {
      return estimate(node.operand(), upper).map(operand -> new Term.Unary(node.op(), operand));
    }
    if (!(term instanceof Term.Binary node) || node.op() == Op.OVERRIDE) {
      return Optional.empty();
    }
    return estimate(node.left(), upper)
        .flatMap(
            left ->
                estimate(node.right(), upper != (node.op() == Op.DIFFERENCE))
                    .map(right -> Terms.binary(node.op(), left, right)));
  }
}
