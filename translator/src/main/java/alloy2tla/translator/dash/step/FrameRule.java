package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.List;

/** Says which variables a transition lets change, and that the others keep their values. */
interface FrameRule {
  /** Whether some copy of a variable may change if a block runs. */
  boolean frees(Run run, StateVariable variable);

  /** That the copies of a variable which no block frees keep their values. */
  Term frame(Transition transition, StateVariable variable, List<Run> runs);

  /** That some block which frees a variable runs. */
  default Term freed(StateVariable variable, List<Run> runs) {
    return Terms.or(runs.stream().filter(run -> frees(run, variable)).map(Run::runs).toList());
  }

  /** {@code all other: P - this | other.v' = other.v}, at each level. */
  static Term sistersUnchanged(StateVariable variable) {
    List<Term> frames = new ArrayList<>();
    Term now = variable.relation();
    Term next = Terms.primed(now);
    for (State.Parameter parameter : variable.home().parameters()) {
      Variable other = Variable.atom("other");
      frames.add(
          Terms.all(
              other,
              Terms.difference(parameter.atoms(), parameter.self()),
              Terms.equal(Terms.join(other, next), Terms.join(other, now))));
      now = Terms.join(parameter.self(), now);
      next = Terms.join(parameter.self(), next);
    }
    return Terms.and(frames);
  }
}
