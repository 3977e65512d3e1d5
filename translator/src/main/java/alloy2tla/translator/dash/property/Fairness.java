package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Transition;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.dash.step.Register;

/**
 * That each instance of a transition is taken again and again, if from some point on it is always
 * enabled or, for strong fairness, if it is enabled again and again.
 */
public record Fairness(Transition transition, boolean strong) {
  Constraint fact(Behaviour behaviour) {
    Term enabled = behaviour.guards().enabled(transition);
    Term taken =
        behaviour.snapshot().register(Register.Kind.TAKEN).holds(Reference.current(transition));
    Term fair =
        strong
            ? Terms.implies(recurs(enabled), recurs(taken))
            : recurs(Terms.or(Terms.not(enabled), taken));
    return new Constraint(
        (strong ? "strong" : "weak") + " fairness of " + transition.name(),
        Constraint.Kind.STRUCTURE,
        transition.home().forAll(fair),
        transition.span());
  }

  private static Term recurs(Term formula) {
    return Terms.always(Terms.eventually(formula));
  }
}
