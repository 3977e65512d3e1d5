package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.function.Predicate;

/** Splits a formula at its conjunctions, also where a call or a negation hides one. */
public final class Conjuncts {
  private Conjuncts() {}

  /**
   * Formulas whose conjunction is the given one. Only those that {@code open} accepts are split.
   */
  public static List<Term> of(Term formula, Predicate<Term> open) {
    Term root =
        open.test(formula) && !Connectives.isCaseSplit(formula)
            ? Connectives.expose(formula)
            : formula;
    return Connectives.is(Term.Logic.Op.AND, root)
        ? Terms.conjuncts(root).stream().flatMap(each -> of(each, open).stream()).toList()
        : List.of(formula);
  }
}
