package alloy2tla.translator.actions;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A problem, with what it says of every step about some relations set apart.
 *
 * @param formulas each is about one step or state, and holds always
 * @param rest the problem without them
 */
record Steps(List<Constraint> formulas, Problem rest) {
  /** Sets apart each conjunct {@code always F} of the facts and the goal that reads a relation. */
  static Steps about(Set<Relation> relations, Problem problem) {
    Predicate<Term> reads = term -> !Collections.disjoint(Reads.of(term).relations(), relations);
    Conjuncts conjuncts =
        Conjuncts.opening(
                term ->
                    reads.test(term) && (Reads.of(term).isTemporal() || NormalForm.isAlias(term)))
            .distributing(term -> term instanceof Term.Temporal && reads.test(term))
            .keepingWhole((term, parts) -> parts.size() == 1 && !Reads.of(term).isTemporal());
    List<Constraint> formulas = new ArrayList<>();
    Function<Constraint, Constraint> remainder =
        constraint -> {
          List<Term> others = new ArrayList<>();
          int before = formulas.size();
          for (Term part : conjuncts.of(constraint.formula())) {
            if (part instanceof Term.Temporal node
                && node.op() == Term.Temporal.Op.ALWAYS
                && reads.test(node)
                && Reads.of(node.operands().get(0)).isAboutOneStep()) {
              formulas.add(constraint.withFormula(node.operands().get(0)));
            } else {
              others.add(part);
            }
          }
          return formulas.size() == before ? constraint : constraint.withFormula(Terms.and(others));
        };
    List<Constraint> facts =
        problem.facts().stream()
            .map(remainder)
            .filter(fact -> !fact.formula().equals(Terms.TRUE))
            .toList();
    Term goal =
        remainder
            .apply(
                new Constraint("", Constraint.Kind.GOAL, problem.goal(), problem.heading().span()))
            .formula();
    return new Steps(formulas, problem.withFacts(facts).withGoal(goal, problem.semantics()));
  }

  Term formula() {
    return Terms.and(formulas.stream().map(Constraint::formula).toList());
  }

  /**
   * Whether they are all facts, or all in the goal. One formula for both would let a question
   * change the system.
   */
  boolean areOfOneKind() {
    return formulas.stream().map(each -> each.kind() == Constraint.Kind.GOAL).distinct().count()
        == 1;
  }

  /** The problem with another formula in the place of those set apart. */
  Problem replacedBy(Term step) {
    Constraint first = formulas.get(0);
    Term always = Terms.at(first.span(), Terms.always(Terms.at(first.span(), step)));
    return first.kind() == Constraint.Kind.GOAL
        ? rest.withGoal(Terms.and(always, rest.goal()), rest.semantics())
        : rest.withFacts(Lists.append(rest.facts(), first.withFormula(always)));
  }
}
