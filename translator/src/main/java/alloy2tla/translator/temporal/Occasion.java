package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.List;

/**
 * When a formula is owed: for each value of the indices, at the points of a trace where the
 * condition holds.
 *
 * @param indices over sets that depend on the configuration alone
 * @param condition a state formula at the start, and otherwise a formula over at most one step
 */
record Occasion(Phase phase, List<Binding> indices, Term condition) {
  static final Occasion START = new Occasion(Phase.START, List.of(), Terms.TRUE);

  /** At which points the condition can hold. */
  enum Phase {
    /** It is read in the first state only. */
    START,
    /** At finitely many, on the way to the goal. */
    PASSING,
    /** At any. */
    LASTING
  }

  Occasion {
    indices = List.copyOf(indices);
  }

  Occasion and(Term more) {
    return new Occasion(phase, indices, Terms.and(condition, more));
  }

  Occasion at(Phase newPhase, Term newCondition) {
    return new Occasion(newPhase, indices, newCondition);
  }

  Occasion forEach(List<Binding> more) {
    return new Occasion(phase, Lists.concat(indices, more), condition);
  }

  /**
   * Says that a formula holds on this occasion. An action that must not have happened is written as
   * an alternative, from which the planner can make a step, and not as a premise.
   */
  Term entails(Term formula) {
    List<Term> premises = new ArrayList<>();
    List<Term> alternatives = new ArrayList<>();
    for (Term conjunct : Terms.conjuncts(condition)) {
      if (conjunct instanceof Term.Not not && Reach.of(conjunct) == Reach.STEP) {
        alternatives.add(not.operand());
      } else {
        premises.add(conjunct);
      }
    }
    alternatives.add(formula);
    return Terms.all(indices, Terms.implies(Terms.and(premises), Terms.or(alternatives)));
  }
}
