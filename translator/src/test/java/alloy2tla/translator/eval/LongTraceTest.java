package alloy2tla.translator.eval;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.temporal.RandomFormulas;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** On a long trace the evaluator keeps the values of temporal formulas, and on a short one not. */
class LongTraceTest {
  @Test
  void writingOutTheLoopManyTimesChangesNoValue() {
    Universe universe = RandomFormulas.problem(Terms.TRUE, Problem.Semantics.INFINITE).universe();
    RandomFormulas random = new RandomFormulas(1);
    for (int i = 0; i < 1000; i++) {
      Term formula = random.formula(4);
      Instance lasso = random.lasso();
      List<Map<Relation, Tuples>> states = new ArrayList<>(lasso.states());
      while (states.size() < 40) {
        states.addAll(lasso.states().subList(lasso.loop().orElseThrow(), lasso.states().size()));
      }
      Instance longer = new Instance(lasso.config(), states, lasso.loop());
      assertEquals(
          new Evaluator(universe, lasso).holds(formula, 0),
          new Evaluator(universe, longer).holds(formula, 0),
          () -> formula + " on " + lasso);
    }
  }
}
