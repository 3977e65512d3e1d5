package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.StateVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * An action with the instances that it chooses taken out in front, so that a frame can speak of
 * them: {@code some n: P | C[n]/v' = x} is to free one copy, and not each that could be chosen.
 *
 * @param body what the action says of the chosen values
 */
record Choice(List<Binding> chosen, Term body) {
  /** Takes out each conjunct's {@code some} or {@code one} that picks a copy to prime. */
  static Choice of(Term action, List<StateVariable> variables) {
    List<Binding> chosen = new ArrayList<>();
    List<Term> body = new ArrayList<>();
    for (Term conjunct : Terms.conjuncts(Substitution.exposed(action))) {
      Choice part = ofConjunct(conjunct, variables);
      chosen.addAll(part.chosen);
      body.add(part.body);
    }
    return new Choice(chosen, chosen.isEmpty() ? action : Terms.and(body));
  }

  private static Choice ofConjunct(Term conjunct, List<StateVariable> variables) {
    Term formula = Substitution.exposed(conjunct);
    if (Terms.is(Term.Logic.Op.AND, formula)) {
      return of(formula, variables);
    }
    boolean unique = Terms.is(Term.Quantified.Op.ONE, formula);
    if (!unique && !Terms.is(Term.Quantified.Op.SOME, formula)) {
      return new Choice(List.of(), conjunct);
    }
    Term.Quantified choice = (Term.Quantified) formula;
    Choice inner = of(choice.body(), variables);
    Choice whole = new Choice(Lists.concat(choice.bindings(), inner.chosen), inner.body);
    boolean picksCopy =
        variables.stream()
            .filter(each -> each.level() > 0)
            .flatMap(each -> PrimedAreFree.copies(each, whole.body).stream())
            .anyMatch(whole::isReadBy);
    if (!picksCopy) {
      return new Choice(List.of(), conjunct);
    }
    // That no other choice would do is said apart, with variables of its own.
    Term alone = unique ? Substitution.apply(formula, Map.of()) : Terms.TRUE;
    return new Choice(whole.chosen, Terms.and(whole.body, alone));
  }

  /** That a formula holds of some choice. The conjuncts that do not read it stay outside. */
  Term forSome(Term formula) {
    if (chosen.isEmpty()) {
      return formula;
    }
    Map<Boolean, List<Term>> reading =
        Terms.conjuncts(formula).stream().collect(Collectors.partitioningBy(this::isReadBy));
    return Terms.and(
        Terms.exists(chosen, Terms.and(reading.getOrDefault(true, List.of()))),
        Terms.and(reading.getOrDefault(false, List.of())));
  }

  boolean isReadBy(Term term) {
    Reads reads = Reads.of(term);
    return chosen.stream().anyMatch(each -> reads.has(each.variable()));
  }
}
