package alloy2tla.analyzer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Terms;
import java.time.Duration;
import org.junit.jupiter.api.Test;

/** The counts are those of the structures up to isomorphism, worked out apart from any solver. */
class ConfigurationsTest {
  private static int count(String model, int most) throws AnalyzerException {
    Problem problem = Programs.load(Source.of("m.als", model + " var sig On in N {}")).problem(0);
    return Terms.disjuncts(
            Configurations.listed(problem, most, Duration.ofMinutes(1)).facts().get(0).formula())
        .size();
  }

  @Test
  void orderedNodesKeepEveryRing() throws AnalyzerException {
    assertEquals(
        6,
        count(
            "open util/ordering[N] sig N { succ: N } fact { all n: N | N in n.^succ } run {} for 4",
            100));
  }

  @Test
  void interchangeableAtomsGiveOneSubsetOfEachSize() throws AnalyzerException {
    assertEquals(4, count("sig N {} run {} for 3", 100));
  }

  @Test
  void atomsThatOnlyTheBehaviourTellsApartAreNotSwapped() throws AnalyzerException {
    assertEquals(3, count("enum N { A, B, C } one sig Chosen in N {} run { always On = A }", 100));
  }

  @Test
  void tooManyAreRefused() {
    assertThrows(AnalyzerException.class, () -> count("sig N { r: set N } run {} for 3", 10));
  }
}
