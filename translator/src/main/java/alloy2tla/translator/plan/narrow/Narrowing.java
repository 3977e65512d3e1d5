package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Quantified.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Costs;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Obligations;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the tightest domain it can for one unknown, from its bound and from constraints that read
 * no other. An equation gives one value, a disjunction gives a union, and a relation goes row by
 * row.
 */
public final class Narrowing {
  /** The most case splits in one domain, whose size may double with each. */
  private static final int SPLITS = 48;

  private final Gains gains;
  private int splits;

  public Narrowing(Gains gains) {
    this.gains = gains;
  }

  /** Exactly the values of an unknown that meet its bound and the constraints. */
  Domain solve(Term unknown, Bound bound, List<Term> constraints, Context outer) {
    Context context = outer.seeking(List.of(unknown));
    List<Term> guards = new ArrayList<>();
    List<Term> open = new ArrayList<>();
    constraints.stream()
        .flatMap(each -> context.forms().conjuncts(each).stream())
        .distinct()
        .forEach(each -> (context.isKnown(each) ? guards : open).add(each));
    if (guards.contains(Terms.FALSE)) {
      return Domains.nothing(unknown.arity());
    }
    Context inner = context.assuming(guards);
    Narrowed narrowed = narrow(unknown, bound, open, inner);
    return Domains.guarded(
        Terms.and(guards),
        Domains.filtered(narrowed.domain(), unknown, Terms.and(narrowed.left()), inner));
  }

  /**
   * Narrows by conjuncts as {@link Forms#conjuncts} gives them, each of which reads the unknown.
   */
  public Narrowed narrow(Term unknown, Bound bound, List<Term> conjuncts, Context outer) {
    Context context = outer.seeking(List.of(unknown));
    if (bound instanceof Bound.Exactly exactly) {
      return new Narrowed(new Domain.Exactly(exactly.value()), conjuncts);
    }
    for (Term conjunct : conjuncts) {
      Optional<Term> value = equated(unknown, conjunct, context);
      if (value.isPresent()) {
        Narrowed narrowed =
            new Narrowed(new Domain.Exactly(value.get()), without(conjuncts, conjunct));
        return narrowed.guardedBy(new Obligations(context).of(value.get(), bound));
      }
    }
    Optional<Term> splitter =
        conjuncts.stream().filter(each -> isWorthSplitting(each, context)).findFirst();
    if (splitter.isPresent() && splits++ < SPLITS) {
      return new Narrowed(
          split(splitter.get(), unknown, bound, without(conjuncts, splitter.get()), context),
          List.of());
    }
    return new RowNarrowing(this, context, unknown, bound)
        .narrow(conjuncts)
        .orElseGet(() -> new Limits(context, unknown, (Bound.Subset) bound).narrow(conjuncts));
  }

  /**
   * As {@link #narrow}, for the configuration, which is chosen only once. A long constraint that
   * defines nothing stays a test, and a small field that needs a test anyway keeps its declared
   * domain.
   */
  public Narrowed narrowSparingly(
      Term unknown, Bound bound, List<Term> conjuncts, Context context) {
    Predicate<Term> useful =
        each -> Algebra.isSmall(each) || gains.of(each, context).fixes(unknown);
    Narrowed narrowed = narrow(unknown, bound, conjuncts.stream().filter(useful).toList(), context);
    List<Term> left =
        Stream.concat(narrowed.left().stream(), conjuncts.stream().filter(useful.negate()))
            .toList();
    double bits = new Costs(context.vocabulary().shapes()).bits(narrowed.domain());
    return unknown.arity() > 1
            && !left.isEmpty()
            && gains.bits(unknown, context) <= Math.min(context.vocabulary().smallBits(), bits)
        ? narrow(unknown, bound, List.of(), context).leaving(conjuncts)
        : narrowed.leaving(left);
  }

  /** The known value that a formula gives an unknown outright. */
  public static Optional<Term> equated(Term unknown, Term formula, Context context) {
    if (Algebra.isNo(formula) && ((Term.Size) formula).relation().equals(unknown)) {
      return Optional.of(new Term.Empty(unknown.arity()));
    }
    return formula instanceof Term.Compare node
            && node.op() == Term.Compare.Op.EQUAL
            && node.left().equals(unknown)
            && context.isKnown(node.right())
        ? Optional.of(node.right())
        : Optional.empty();
  }

  private boolean isWorthSplitting(Term formula, Context context) {
    if (asCases(formula, context).isPresent()) {
      return !gains.of(formula, context).best().isEmpty();
    }
    boolean branches =
        Terms.is(Term.Logic.Op.OR, formula)
            || (formula instanceof Term.Quantified node
                && node.op() == Op.SOME
                && context.isKnown(node.bindings().get(0).bound()));
    return branches && gains.of(formula, context).worth() > 0;
  }

  private Domain split(Term formula, Term unknown, Bound bound, List<Term> rest, Context context) {
    if (formula instanceof Term.Quantified node) {
      VariableRange witness = VariableRange.of(node, gains, context);
      Domain range = witness.range(witness.body());
      return Domains.over(
          witness.variable(),
          range,
          solve(unknown, bound, Lists.prepend(witness.body(), rest), witness.inside(range)));
    }
    Optional<Term.Conditional> cases = asCases(formula, context);
    if (cases.isPresent()) {
      Term condition = cases.get().condition();
      return Domains.conditional(
          condition,
          solve(
              unknown, bound, Lists.prepend(cases.get().then(), rest), context.assuming(condition)),
          solve(
              unknown,
              bound,
              Lists.prepend(cases.get().otherwise(), rest),
              context.assuming(Terms.not(condition))));
    }
    return Domains.union(
        unknown.arity(),
        Terms.disjuncts(formula).stream()
            .map(each -> solve(unknown, bound, Lists.prepend(each, rest), context))
            .toList());
  }

  /** An exposed formula as two cases of a known condition, if it is such. */
  public static Optional<Term.Conditional> asCases(Term formula, Context context) {
    if (formula instanceof Term.Conditional node) {
      return Optional.of(node).filter(cases -> context.isKnown(cases.condition()));
    }
    List<Term> guards = Terms.disjuncts(formula).stream().filter(context::isKnown).toList();
    Term others =
        Terms.or(Terms.disjuncts(formula).stream().filter(each -> !context.isKnown(each)).toList());
    return guards.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Term.Conditional(
                Terms.and(guards.stream().map(Terms::not).toList()), others, Terms.TRUE));
  }

  private static List<Term> without(List<Term> terms, Term term) {
    return terms.stream().filter(each -> !each.equals(term)).toList();
  }
}
