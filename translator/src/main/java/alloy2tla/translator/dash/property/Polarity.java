package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;
import java.util.Optional;

/** Takes formulas apart by what they demand of a trace. */
final class Polarity {
  private Polarity() {}

  /**
   * The formulas whose conjunction a formula is, seen through negations, through calls about time,
   * and through a quantifier whose conjuncts may look ahead by different numbers of snapshots.
   */
  static List<Term> conjuncts(Term formula) {
    return Conjuncts.opening(Polarity::hidesConjuncts)
        .distributing(each -> each instanceof Term.Quantified all && looksAhead(all))
        .of(formula);
  }

  private static boolean hidesConjuncts(Term formula) {
    Term inner = NormalForm.withoutNegation(formula);
    if (NormalForm.isAlias(inner)) {
      return Snapshots.At.in(inner).isEmpty() && Reads.of(inner).isTemporal();
    }
    return Conjuncts.isNegatedDisjunction(formula)
        || (formula instanceof Term.Not
            && inner instanceof Term.Quantified some
            && some.op() == Term.Quantified.Op.SOME
            && looksAhead(some));
  }

  private static boolean looksAhead(Term.Quantified node) {
    return Parts.any(node.body(), Snapshots.NEXT::equals);
  }

  /**
   * A consequence of a formula that has no prime. On a finite trace {@code always} of a step skips
   * the last state, which must still meet what the step asks of its source.
   */
  static Term withoutSteps(Term formula) {
    return Terms.and(
        conjuncts(formula).stream()
            .filter(each -> Reads.of(each).hasPrime())
            .map(each -> withoutSteps(each, true))
            .toList());
  }

  private static Term withoutSteps(Term term, boolean positive) {
    Reads reads = Reads.of(term);
    if (!reads.hasPrime() && !reads.isTemporal()) {
      return term;
    }
    Term formula = Substitution.exposed(term);
    if (formula instanceof Term.Not not) {
      return Terms.not(withoutSteps(not.operand(), !positive));
    }
    if (formula instanceof Term.Conditional choice) {
      Term then = Terms.and(choice.condition(), choice.then());
      Term otherwise = Terms.and(Terms.not(choice.condition()), choice.otherwise());
      return withoutSteps(Terms.or(then, otherwise), positive);
    }
    if (formula instanceof Term.Logic logic) {
      List<Term> parts = logic.operands();
      return switch (logic.op()) {
        case AND, OR ->
            Terms.logic(
                logic.op(), parts.stream().map(each -> withoutSteps(each, positive)).toList());
        case IMPLIES -> withoutSteps(NormalForm.pushed(logic), positive);
        case IFF ->
            withoutSteps(
                Terms.conditional(parts.get(0), parts.get(1), Terms.not(parts.get(1))), positive);
      };
    }
    if (formula instanceof Term.Quantified each
        && each.op() != Term.Quantified.Op.ONE
        && each.op() != Term.Quantified.Op.LONE
        && each.bindings().stream()
            .map(binding -> Reads.of(binding.bound()))
            .noneMatch(bound -> bound.hasPrime() || bound.isTemporal())) {
      boolean sign = positive != (each.op() == Term.Quantified.Op.NO);
      return Terms.quantified(each.op(), each.bindings(), withoutSteps(each.body(), sign));
    }
    if (formula instanceof Term.Temporal temporal
        && temporal.op() == (positive ? Term.Temporal.Op.ALWAYS : Term.Temporal.Op.EVENTUALLY)) {
      Term body = withoutSteps(temporal.operands().get(0), positive);
      return positive ? Terms.always(body) : Terms.eventually(body);
    }
    return Terms.truth(positive);
  }

  /** A formula as {@code always} of a formula over at most one step, if it is that. */
  static Optional<Term> asRestriction(Term formula) {
    if (NormalForm.pushed(formula) instanceof Term.Temporal temporal
        && temporal.op() == Term.Temporal.Op.ALWAYS) {
      Reads reads = Reads.of(temporal.operands().get(0));
      if (!reads.isTemporal() && reads.primes() <= 1) {
        return Optional.of(temporal);
      }
    }
    return Optional.empty();
  }

  /** Whether a finite trace that meets a formula meets it however it goes on. */
  static boolean isMetForGood(Term formula) {
    return isMetForGood(formula, true);
  }

  private static boolean isMetForGood(Term term, boolean positive) {
    if (!Reads.of(term).has(Term.Temporal.Tense.FUTURE)) {
      return true;
    }
    Term formula = Substitution.exposed(term);
    if (formula instanceof Term.Not not) {
      return isMetForGood(not.operand(), !positive);
    }
    if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
      return isMetForGood(logic.operands().get(0), !positive)
          && isMetForGood(logic.operands().get(1), positive);
    }
    boolean monotone =
        formula instanceof Term.Primed
            || (formula instanceof Term.Logic logic && logic.op() != Term.Logic.Op.IFF)
            || (formula instanceof Term.Quantified each
                && (each.op() == Term.Quantified.Op.ALL || each.op() == Term.Quantified.Op.SOME))
            || (formula instanceof Term.Temporal temporal
                && temporal.op()
                    == (positive ? Term.Temporal.Op.EVENTUALLY : Term.Temporal.Op.ALWAYS));
    return monotone && Parts.of(formula).stream().allMatch(part -> isMetForGood(part, positive));
  }
}
