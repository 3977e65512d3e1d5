package alloy2tla.translator.logic;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Splits a formula into formulas whose conjunction it is. A conjunction is always split. The caller
 * says where else to look for one: behind a call or a negation, or below {@code all} or {@code
 * always}. An equivalence or a conditional is never split.
 */
public final class Conjuncts {
  private final Predicate<Term> opens;
  private final Predicate<Term> distributes;
  private final BiPredicate<Term, List<Term>> keepsWhole;

  private Conjuncts(
      Predicate<Term> opens,
      Predicate<Term> distributes,
      BiPredicate<Term, List<Term>> keepsWhole) {
    this.opens = opens;
    this.distributes = distributes;
    this.keepsWhole = keepsWhole;
  }

  /** A splitter that takes a {@link NormalForm#step} on each formula that the test accepts. */
  public static Conjuncts opening(Predicate<Term> test) {
    return new Conjuncts(test, formula -> false, (formula, parts) -> false);
  }

  /**
   * This splitter, which also distributes each {@code all} and {@code always} that the test accepts
   * over the conjuncts of its body.
   */
  public Conjuncts distributing(Predicate<Term> test) {
    return new Conjuncts(opens, test, keepsWhole);
  }

  /**
   * This splitter, which leaves a formula as it was written if the test accepts it with the parts
   * that opening or distributing it would give.
   */
  public Conjuncts keepingWhole(BiPredicate<Term, List<Term>> test) {
    return new Conjuncts(opens, distributes, test);
  }

  /** This splitter, which leaves a formula as it was written unless it falls apart. */
  public Conjuncts keepingSinglesWhole() {
    return keepingWhole((formula, parts) -> parts.size() == 1);
  }

  /** Whether a formula negates a disjunction or an implication, and so is a conjunction. */
  public static boolean isNegatedDisjunction(Term formula) {
    return formula instanceof Term.Not not
        && (Terms.is(Term.Logic.Op.OR, not.operand())
            || Terms.is(Term.Logic.Op.IMPLIES, not.operand()));
  }

  /** The conjuncts of a formula; none for true. One with no source position takes the formula's. */
  public List<Term> of(Term formula) {
    if (formula.equals(Terms.TRUE) || Terms.is(Term.Logic.Op.AND, formula)) {
      return Terms.conjuncts(formula).stream()
          .flatMap(part -> of(Terms.at(formula.origin().span(), part)).stream())
          .toList();
    }
    Term opened = opens.test(formula) ? NormalForm.step(formula) : formula;
    List<Term> parts = opened.equals(formula) ? distributed(formula) : of(opened);
    return keepsWhole.test(formula, parts) ? List.of(formula) : parts;
  }

  private List<Term> distributed(Term formula) {
    if (formula instanceof Term.Quantified node
        && node.op() == Term.Quantified.Op.ALL
        && distributes.test(node)) {
      return under(node, node.body(), part -> Terms.all(node.bindings(), part));
    }
    if (formula instanceof Term.Temporal node
        && node.op() == Term.Temporal.Op.ALWAYS
        && distributes.test(node)) {
      return under(node, node.operands().get(0), Terms::always);
    }
    return List.of(formula);
  }

  private List<Term> under(Term whole, Term body, UnaryOperator<Term> wrap) {
    return of(body).stream()
        .map(part -> Terms.at(part.origin().span().or(whole.origin().span()), wrap.apply(part)))
        .toList();
  }
}
