package alloy2tla.translator.plan;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/** Turns the domain of a target into the plan that gives it a value. */
final class Choices {
  private Choices() {}

  static Plan of(Term leaf, Bound bound, Domain domain, Origin origin) {
    Target target = Vocabulary.target(leaf);
    if (Domains.isNothing(domain)) {
      return Plan.FAIL;
    }
    if (domain instanceof Domain.Exactly exactly) {
      return assign(target, exactly.value(), true);
    }
    if (domain instanceof Domain.Over over) {
      return Plans.each(
          over.variable(), over.range(), of(leaf, bound, over.body(), origin), origin);
    }
    if (!(domain instanceof Domain.Conditional node)) {
      return new Plan.Choose(target, domain, true, origin);
    }
    if (Domains.isNothing(node.otherwise())
        && node.then() instanceof Domain.Exactly exactly
        && node.condition().equals(Terms.conforms(exactly.value(), bound))) {
      // Testing afterwards works the value out once.
      return Plans.sequence(
          assign(target, exactly.value(), false), Plans.test(Terms.conforms(leaf, bound)));
    }
    return Plans.ifElse(
        node.condition(),
        of(leaf, bound, node.then(), origin),
        of(leaf, bound, node.otherwise(), origin));
  }

  private static Plan assign(Target target, Term value, boolean conforms) {
    return conforms && target.primed() && value.equals(target.relation())
        ? new Plan.Keep(List.of(target.relation()))
        : new Plan.Assign(target, value, conforms);
  }
}
