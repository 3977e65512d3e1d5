package alloy2tla.translator.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.temporal.RandomFormulas;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

/** Sets unrolled formulas against the evaluator, which reads a formula straight off a trace. */
class UnrollingTest {
  private static final Problem MODEL = RandomFormulas.problem(Terms.TRUE, Problem.Semantics.FINITE);

  @Test
  void unrolledFormulaHoldsOfTheSameFiniteTraces() {
    int tried = 0;
    for (int seed = 0; seed < 3_000; seed++) {
      RandomFormulas random = new RandomFormulas(seed * 7919L);
      Term drawn = random.formula(1 + seed % 3);
      Reads reads = Reads.of(drawn);
      if (!reads.isTemporal() || !reads.hasPrime()) {
        Instance lasso = random.lasso();
        assertAgrees(
            reads.hasPrime() ? Terms.always(drawn) : drawn,
            new Instance(lasso.config(), lasso.states(), OptionalInt.empty()));
        tried += reads.isAboutOneState() ? 0 : 1;
      }
    }
    assertTrue(tried > 500, tried + " formulas read several states");
  }

  @Test
  void onlyAStaticRelationIsReadBeyondTheLastState() {
    Term fixed = Terms.some(RandomFormulas.FIXED);
    assertEquals(fixed, unrolling(1).problem(List.of(), List.of(), Terms.primed(fixed)).goal());
    Term moving = Terms.primed(Terms.some(RandomFormulas.S));
    assertThrows(
        UnsupportedException.class, () -> unrolling(1).problem(List.of(), List.of(), moving));
  }

  private static void assertAgrees(Term formula, Instance trace) {
    Unrolling unrolling = unrolling(trace.states().size());
    Problem pinned =
        unrolling.startingWith(trace, unrolling.problem(List.of(), List.of(), formula));
    Evaluator original = new Evaluator(MODEL.universe(), trace);
    Map<Relation, Tuples> values = new HashMap<>();
    for (Declaration each : pinned.declarations()) {
      values.put(each.relation(), original.tuples(((Bound.Exactly) each.bound()).value(), 0));
    }
    Instance solution = new Instance(values, List.of(), OptionalInt.empty());
    assertEquals(trace, unrolling.trace(solution));
    assertEquals(
        original.holds(formula, 0),
        new Evaluator(MODEL.universe(), solution).holds(pinned.goal(), 0),
        formula::toString);
  }

  private static Unrolling unrolling(int states) {
    return new Unrolling(MODEL.heading(), MODEL.universe(), MODEL.declarations(), states);
  }
}
