package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Quantified.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A run of quantifiers of one kind, {@code all} or {@code some}, and the formula below them. */
record QuantifierPrefix(Op op, List<Binding> bindings, Term body) {
  /** The prefix of a formula, with negations pushed through it. */
  static Optional<QuantifierPrefix> of(Term formula) {
    if (!(NormalForm.pushed(formula) instanceof Term.Quantified node)
        || (node.op() != Op.ALL && node.op() != Op.SOME)) {
      return Optional.empty();
    }
    return Optional.of(
        of(node.body())
            .filter(inner -> inner.op() == node.op())
            .map(
                inner ->
                    new QuantifierPrefix(
                        node.op(), Lists.concat(node.bindings(), inner.bindings()), inner.body()))
            .orElse(new QuantifierPrefix(node.op(), node.bindings(), plain(node.body()))));
  }

  private static Term plain(Term formula) {
    return Conjuncts.isNegatedDisjunction(formula) ? NormalForm.pushed(formula) : formula;
  }

  /** The conjuncts of a formula, those that negations hide included. */
  static List<Term> conjuncts(Term formula) {
    return Conjuncts.opening(each -> isQuantified(each) || Conjuncts.isNegatedDisjunction(each))
        .of(formula);
  }

  private static boolean isQuantified(Term formula) {
    return NormalForm.withoutNegation(formula) instanceof Term.Quantified;
  }

  boolean isUniversal() {
    return op == Op.ALL;
  }

  Term around(Term inner) {
    return Terms.quantified(op, bindings, inner);
  }

  /**
   * This formula as one quantifier over a constant set of times, if the rest reads timed relations
   * only near that time.
   *
   * @param negated whether the window is to hold the negation of that rest
   */
  Optional<Window> window(boolean negated, Clock clock, Slicer slicer, Shapes outside) {
    Shapes shapes = outside.with(bindings);
    for (int i = 0; i < bindings.size(); i++) {
      Variable time = bindings.get(i).variable();
      if (time.isAtom() && shapes.columns(time).get(0).equals(Set.of(clock.pool()))) {
        Term range = ((Bound.Subset) bindings.get(i).bound()).of();
        boolean constant = clock.positions(range).isPresent();
        Term guard = constant ? Terms.TRUE : Terms.in(time, range);
        Term inner = Terms.quantified(op, bindings.subList(i + 1, bindings.size()), body);
        Term rest =
            Terms.quantified(
                op,
                bindings.subList(0, i),
                isUniversal() ? Terms.implies(guard, inner) : Terms.and(guard, inner));
        if (Window.base(rest, clock, slicer).equals(Optional.of(time))) {
          return Optional.of(
              Window.of(
                  time,
                  constant ? range : clock.pool(),
                  negated ? Terms.not(rest) : rest,
                  clock,
                  slicer));
        }
      }
    }
    return Optional.empty();
  }
}
