package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.List;

/**
 * The default frame rule: a variable may change if a block that runs, or any invariant, names it.
 * Naming a sister's copy frees all the copies.
 */
final class NamedAreFree implements FrameRule {
  @Override
  public boolean frees(Run run, StateVariable variable) {
    return run.block().namings().stream().anyMatch(naming -> naming.variable().equals(variable));
  }

  @Override
  public Term frame(Transition transition, StateVariable variable, List<Run> runs) {
    Term named = freed(variable, runs);
    Term sisterNamed =
        Terms.or(runs.stream().filter(run -> namesSister(run, variable)).map(Run::runs).toList());
    boolean hasOwnCopy = variable.home().family().encloses(transition.home());
    Term ifNamed =
        hasOwnCopy ? Terms.or(sisterNamed, FrameRule.sistersUnchanged(variable)) : Terms.TRUE;
    Term ifNot = variable.external() ? Terms.TRUE : Terms.unchanged(variable.relation());
    return ifNamed.equals(Terms.TRUE)
        ? Terms.implies(Terms.not(named), ifNot)
        : Terms.conditional(named, ifNamed, ifNot);
  }

  private static boolean namesSister(Run run, StateVariable variable) {
    return run.block().namings().stream()
        .anyMatch(
            naming ->
                naming.variable().equals(variable)
                    && !(run.isHere() && naming.reference().isCurrent()));
  }
}
