package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.chart.Block;
import java.util.List;

/**
 * A block as one transition runs it.
 *
 * @param instances binds the instance in which it runs; empty if that is the transition's own
 * @param condition whether it runs in that instance
 * @param body what it says of that instance
 */
record Run(Block block, List<Binding> instances, Term condition, Term body) {
  /** A block that runs in the transition's own instance. */
  static Run here(Block block, Term condition, Term body) {
    return new Run(block, List.of(), condition, body);
  }

  boolean isHere() {
    return instances.isEmpty();
  }

  /** Whether it runs, in some instance. */
  Term runs() {
    return isHere() ? condition : Terms.exists(instances, condition);
  }

  /** What it says if it runs. */
  Term formula() {
    return isHere() ? body : Terms.all(instances, Terms.implies(condition, body));
  }
}
