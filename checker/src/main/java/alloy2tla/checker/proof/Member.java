package alloy2tla.checker.proof;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;

/**
 * One conjunct that a core may hold.
 *
 * @param source the fact that it is part of, or the command's formula
 */
record Member(Constraint source, Term formula, Span span) {
  /** The conjuncts of the facts that the user wrote. */
  static List<Member> ofFacts(Problem problem) {
    return problem.facts().stream()
        .filter(fact -> fact.kind() == Constraint.Kind.FACT)
        .flatMap(fact -> split(fact).stream())
        .toList();
  }

  static List<Member> ofGoal(Problem problem) {
    return split(
        new Constraint(
            problem.heading().label(),
            Constraint.Kind.GOAL,
            problem.goal(),
            problem.heading().span()));
  }

  private static List<Member> split(Constraint source) {
    // A predicate that is one conjunct among several stays whole, under the line that calls it.
    List<Term> parts =
        Conjuncts.opening(part -> false)
            .distributing(part -> true)
            .keepingSinglesWhole()
            .of(NormalForm.exposeUpToCases(source.formula()));
    return (parts.size() == 1 ? List.of(source.formula()) : parts)
        .stream()
            .map(part -> new Member(source, part, part.origin().span().or(source.span())))
            .toList();
  }

  boolean isOfGoal() {
    return source.kind() == Constraint.Kind.GOAL;
  }

  Constraint asFact() {
    return new Constraint(source.name(), source.kind(), formula, span);
  }

  String subject() {
    if (isOfGoal()) {
      return "command " + source.name();
    }
    return source.name().isEmpty() ? "fact" : "fact " + source.name();
  }
}
