package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Factories for domains, which fold what is constant, and their inverses. */
public final class Domains {
  private Domains() {}

  /** The one value of a domain, which has none unless the guard holds. */
  record Sole(Term guard, Term value) {
    Domain domain() {
      return guarded(guard, new Domain.Exactly(value));
    }
  }

  public static Domain nothing(int arity) {
    return new Domain.Union(arity, List.of());
  }

  public static boolean isNothing(Domain domain) {
    return domain instanceof Domain.Union union && union.parts().isEmpty();
  }

  static Domain guarded(Term guard, Domain domain) {
    if (domain instanceof Domain.Conditional inner && isNothing(inner.otherwise())) {
      return guarded(Terms.and(guard, inner.condition()), inner.then());
    }
    return conditional(guard, domain, nothing(domain.arity()));
  }

  public static Domain conditional(Term condition, Domain then, Domain otherwise) {
    if (condition instanceof Term.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    if (then.equals(otherwise)) {
      return then;
    }
    if (isNothing(then)) {
      return guarded(Terms.not(condition), otherwise);
    }
    return condition instanceof Term.Not not && !isNothing(otherwise)
        ? new Domain.Conditional(not.operand(), otherwise, then)
        : new Domain.Conditional(condition, then, otherwise);
  }

  static Domain union(int arity, List<Domain> domains) {
    List<Domain> parts =
        domains.stream()
            .flatMap(
                domain ->
                    domain instanceof Domain.Union union
                        ? union.parts().stream()
                        : Stream.of(domain))
            .distinct()
            .toList();
    return parts.size() == 1 ? parts.get(0) : new Domain.Union(arity, parts);
  }

  static Domain over(Variable variable, Domain range, Domain body) {
    if (isNothing(range) || isNothing(body)) {
      return nothing(body.arity());
    }
    return body.equals(new Domain.Exactly(variable))
        ? range
        : new Domain.Over(variable, range, body);
  }

  /** The values of a domain for which a condition on an unknown holds. */
  public static Domain filtered(Domain domain, Term unknown, Term condition, Context context) {
    if (condition.equals(Terms.TRUE) || isNothing(domain)) {
      return domain;
    }
    if (domain instanceof Domain.Conditional node && isNothing(node.otherwise())) {
      return guarded(node.condition(), filtered(node.then(), unknown, condition, context));
    }
    Optional<Sole> sole = sole(domain);
    if (sole.isPresent()) {
      Term test =
          context.prover().simplify(plugged(condition, unknown, sole.get().value(), context));
      return guarded(Terms.and(sole.get().guard(), test), new Domain.Exactly(sole.get().value()));
    }
    Variable value =
        domain instanceof Domain.Atoms
            ? Variable.atom("v")
            : Variable.relation("v", domain.arity());
    return new Domain.Filtered(value, domain, plugged(condition, unknown, value, context));
  }

  /** A term with a value in the place of an unknown. Calls that read it are unfolded. */
  public static Term plugged(Term term, Term unknown, Term value, Context context) {
    return new Rewriter() {
      @Override
      public Term rewrite(Term part) {
        if (!context.reads(part, unknown)) {
          return part;
        }
        Term root = context.root(part);
        return root.equals(unknown) ? value : root.accept(this);
      }
    }.rewrite(term);
  }

  static Optional<Sole> sole(Domain domain) {
    if (domain instanceof Domain.Exactly exactly) {
      return Optional.of(new Sole(Terms.TRUE, exactly.value()));
    }
    if (!(domain instanceof Domain.Conditional node)) {
      return Optional.empty();
    }
    Term condition = node.condition();
    Optional<Sole> then = sole(node.then());
    if (isNothing(node.otherwise())) {
      return then.map(sole -> new Sole(Terms.and(condition, sole.guard()), sole.value()));
    }
    return then.flatMap(
        first ->
            sole(node.otherwise())
                .map(
                    second ->
                        new Sole(
                            Algebra.cases(condition, first.guard(), second.guard()),
                            Algebra.cases(condition, first.value(), second.value()))));
  }
}
