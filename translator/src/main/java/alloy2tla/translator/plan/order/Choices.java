package alloy2tla.translator.plan.order;

import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Target;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.narrow.Domains;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Turns the domain of a target into the plan that gives it a value. */
final class Choices {
  private Choices() {}

  static Plan of(Term leaf, Domain domain, Origin origin, Context context) {
    Target target = Target.of(leaf);
    if (Domains.isNothing(domain)) {
      return Plan.FAIL;
    }
    if (domain instanceof Domain.Exactly exactly) {
      return assign(target, exactly.value(), true);
    }
    if (domain instanceof Domain.Over over) {
      return Plans.each(
          over.variable(), over.range(), of(leaf, over.body(), origin, context), origin);
    }
    if (!(domain instanceof Domain.Conditional node)) {
      return new Plan.Choose(target, domain, true, origin);
    }
    if (Domains.isNothing(node.otherwise()) && node.then() instanceof Domain.Exactly exactly) {
      return guarded(leaf, node.condition(), exactly.value(), context);
    }
    return Plans.ifElse(
        node.condition(),
        of(leaf, node.then(), origin, context),
        of(leaf, node.otherwise(), origin, context));
  }

  /**
   * A bound is tested on the target rather than on the value's term, which TLC then works out once.
   */
  private static Plan guarded(Term leaf, Term guard, Term value, Context context) {
    List<Term> before = new ArrayList<>();
    List<Term> after = new ArrayList<>();
    for (Term part : Terms.conjuncts(guard)) {
      Optional<Term> stored =
          part instanceof Term.Conforms node
              ? stored(leaf, value, node.relation(), context)
                  .map(read -> Terms.conforms(read, node.bound()))
              : Optional.empty();
      (stored.isPresent() ? after : before).add(stored.orElse(part));
    }
    return Plans.sequence(
        Plans.test(Terms.and(before)),
        assign(Target.of(leaf), value, after.isEmpty()),
        Plans.test(Terms.and(after)));
  }

  /** How to read a part of a value, the whole or its new row, once the target has that value. */
  private static Optional<Term> stored(Term leaf, Term value, Term part, Context context) {
    if (part.equals(value)) {
      return Optional.of(leaf);
    }
    Term.Binary update = Algebra.as(Term.Binary.Op.UNION, value);
    return Optional.ofNullable(
            Algebra.as(Term.Binary.Op.PRODUCT, update == null ? value : update.right()))
        .filter(row -> row.right().equals(part) && context.prover().isAtom(row.left()))
        .filter(
            row ->
                update == null
                    || value.equals(Algebra.withRow(Target.of(leaf).relation(), row.left(), part)))
        .map(row -> Terms.join(row.left(), leaf));
  }

  private static Plan assign(Target target, Term value, boolean conforms) {
    return conforms && target.primed() && value.equals(target.relation())
        ? new Plan.Keep(List.of(target.relation()))
        : new Plan.Assign(target, value, conforms);
  }
}
