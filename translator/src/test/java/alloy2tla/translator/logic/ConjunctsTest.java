package alloy2tla.translator.logic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.temporal.RandomFormulas;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The splitter and the normal form below it, against the evaluator. */
class ConjunctsTest {
  private static final Conjuncts FINEST =
      Conjuncts.opening(each -> true).distributing(each -> true);
  private static final Term P = Terms.some(RandomFormulas.S);
  private static final Term Q = Terms.some(RandomFormulas.T);

  @Test
  void conjunctsAndNormalFormHoldOfTheSameLassosAsTheFormula() {
    int split = 0;
    for (int seed = 0; seed < 2_000; seed++) {
      RandomFormulas random = new RandomFormulas(seed * 7919L);
      Term drawn = random.formula(2 + seed % 2);
      Term formula = seed % 4 < 2 ? drawn : Terms.not(drawn);
      Evaluator lasso =
          new Evaluator(
              RandomFormulas.problem(formula, Problem.Semantics.INFINITE).universe(),
              random.lasso());
      List<Term> parts = FINEST.of(formula);
      boolean holds = lasso.holds(formula, 0);
      assertEquals(holds, lasso.holds(Terms.and(parts), 0), "seed " + seed);
      assertEquals(holds, lasso.holds(NormalForm.expose(formula), 0), "seed " + seed);
      split += parts.size() > 1 ? 1 : 0;
    }
    assertTrue(split > 100, split + " formulas fell apart");
  }

  @Test
  void onlyWhatTheCallerAsksForIsOpened() {
    Term never = Terms.not(Terms.eventually(Terms.or(P, Q)));
    assertEquals(List.of(never), Conjuncts.opening(each -> false).of(never));
    assertEquals(
        List.of(Terms.always(Terms.not(Terms.or(P, Q)))),
        Conjuncts.opening(each -> true).of(never));
    assertEquals(List.of(never), Conjuncts.opening(each -> true).keepingSinglesWhole().of(never));
    assertEquals(List.of(Terms.always(Terms.not(P)), Terms.always(Terms.not(Q))), FINEST.of(never));
  }

  @Test
  void anEquivalenceStaysWhole() {
    assertEquals(List.of(Terms.iff(P, Q)), FINEST.of(Terms.iff(P, Q)));
  }
}
