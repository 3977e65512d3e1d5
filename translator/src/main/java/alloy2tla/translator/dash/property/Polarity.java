package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Takes formulas apart by what they demand of a trace. */
final class Polarity {
  private Polarity() {}

  /**
   * The formulas whose conjunction a formula is, seen through negations and through calls about
   * time. A claim about each step is split too: on a finite trace, a conjunct that reads one state
   * also binds the last.
   */
  static List<Term> conjuncts(Term formula) {
    boolean positive = !(formula instanceof Term.Not);
    Term inner = formula instanceof Term.Not not ? not.operand() : formula;
    UnaryOperator<Term> signed = positive ? UnaryOperator.identity() : Terms::not;
    List<Term> parts;
    if (inner instanceof Term.Logic logic
        && logic.op() == (positive ? Term.Logic.Op.AND : Term.Logic.Op.OR)) {
      parts = logic.operands().stream().map(signed).toList();
    } else if (inner instanceof Term.Logic logic
        && !positive
        && logic.op() == Term.Logic.Op.IMPLIES) {
      parts = List.of(logic.operands().get(0), Terms.not(logic.operands().get(1)));
    } else if ((inner instanceof Term.Call || inner instanceof Term.Let)
        && Snapshots.At.in(inner).isEmpty()
        && (Reads.of(inner).isTemporal() || Reads.of(inner).hasPrime())) {
      parts =
          List.of(
              signed.apply(
                  inner instanceof Term.Call call
                      ? Substitution.unfold(call)
                      : Substitution.unfold((Term.Let) inner)));
    } else if (inner instanceof Term.Temporal each
        && each.op() == (positive ? Term.Temporal.Op.ALWAYS : Term.Temporal.Op.EVENTUALLY)) {
      return distributed(formula, signed.apply(each.operands().get(0)), Terms::always);
    } else if (inner instanceof Term.Quantified each
        && each.op() == (positive ? Term.Quantified.Op.ALL : Term.Quantified.Op.SOME)) {
      return distributed(
          formula, signed.apply(each.body()), part -> Terms.all(each.bindings(), part));
    } else {
      return formula.equals(Terms.TRUE) ? List.of() : List.of(formula);
    }
    return parts.stream().flatMap(part -> conjuncts(part).stream()).toList();
  }

  /** A universal claim as one for each conjunct of its body, if that looks ahead. */
  private static List<Term> distributed(Term claim, Term body, UnaryOperator<Term> universal) {
    boolean looksAhead = Reads.of(body).hasPrime() || Parts.any(body, Snapshots.NEXT::equals);
    List<Term> parts = looksAhead ? conjuncts(body) : List.of(body);
    return parts.size() == 1
        ? List.of(claim)
        : parts.stream()
            .map(part -> Terms.at(claim.origin().span(), universal.apply(part)))
            .toList();
  }

  /** A formula as {@code always} of a formula over at most one step, if it is that. */
  static Optional<Term> asRestriction(Term formula) {
    boolean positive = !(formula instanceof Term.Not);
    Term inner = formula instanceof Term.Not not ? not.operand() : formula;
    if (inner instanceof Term.Temporal temporal
        && temporal.op() == (positive ? Term.Temporal.Op.ALWAYS : Term.Temporal.Op.EVENTUALLY)) {
      Term body = temporal.operands().get(0);
      Reads reads = Reads.of(body);
      if (!reads.isTemporal() && reads.primes() <= 1) {
        return Optional.of(
            Terms.at(formula.origin().span(), Terms.always(positive ? body : Terms.not(body))));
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
