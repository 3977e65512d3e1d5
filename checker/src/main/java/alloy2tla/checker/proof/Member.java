package alloy2tla.checker.proof;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * One conjunct or declaration that a core may hold.
 *
 * @param putBack adds it to a problem that lacks it
 */
record Member(String subject, Span span, UnaryOperator<Problem> putBack) {
  /** The conjuncts of the facts that the user wrote. */
  static List<Member> ofFacts(Problem problem) {
    return problem.facts().stream()
        .filter(fact -> fact.kind() == Constraint.Kind.FACT)
        .flatMap(
            fact ->
                conjuncts(fact.formula()).stream()
                    .map(
                        part ->
                            of(
                                ("fact " + fact.name()).strip(),
                                new Constraint(
                                    fact.name(), fact.kind(), part, place(part, fact.span())))))
        .toList();
  }

  static List<Member> ofGoal(Problem problem) {
    return conjuncts(problem.goal()).stream()
        .map(
            part ->
                new Member(
                    "command " + problem.heading().label(),
                    place(part, problem.heading().span()),
                    weaker -> weaker.withGoal(Terms.and(weaker.goal(), part), weaker.semantics())))
        .toList();
  }

  static Member of(String subject, Constraint fact) {
    return new Member(
        subject, fact.span(), weaker -> weaker.withFacts(Lists.append(weaker.facts(), fact)));
  }

  private static List<Term> conjuncts(Term formula) {
    // A predicate that is one conjunct among several stays whole, under the line that calls it.
    List<Term> parts =
        Conjuncts.opening(part -> false)
            .distributing(part -> true)
            .keepingSinglesWhole()
            .of(NormalForm.exposeUpToCases(formula));
    return parts.size() == 1 ? List.of(formula) : parts;
  }

  private static Span place(Term part, Span whole) {
    return part.origin().span().or(whole);
  }
}
