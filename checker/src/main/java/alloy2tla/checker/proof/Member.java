package alloy2tla.checker.proof;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.temporal.Conjuncts;
import java.util.List;
import java.util.function.UnaryOperator;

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
    List<Term> parts = Conjuncts.of(source.formula(), term -> term.equals(source.formula()));
    return parts.stream()
        .flatMap(part -> conjuncts(part).stream())
        .filter(part -> !part.equals(Terms.TRUE))
        .map(part -> new Member(source, part, part.origin().span().or(source.span())))
        .toList();
  }

  /** Both {@code always} and {@code all} distribute over a conjunction. */
  private static List<Term> conjuncts(Term formula) {
    if (formula instanceof Term.Temporal node && node.op() == Term.Temporal.Op.ALWAYS) {
      return under(formula, node.operands().get(0), Terms::always);
    }
    if (formula instanceof Term.Quantified node && node.op() == Term.Quantified.Op.ALL) {
      return under(formula, node.body(), body -> Terms.all(node.bindings(), body));
    }
    List<Term> parts = Terms.conjuncts(formula);
    return parts.size() > 1
        ? parts.stream().flatMap(part -> conjuncts(part).stream()).toList()
        : List.of(formula);
  }

  private static List<Term> under(Term whole, Term body, UnaryOperator<Term> wrap) {
    List<Term> parts = conjuncts(body);
    return parts.size() < 2
        ? List.of(whole)
        : parts.stream()
            .map(part -> Terms.at(part.origin().span().or(whole.origin().span()), wrap.apply(part)))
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
