package alloy2tla.bench.random;

import static org.junit.jupiter.api.Assertions.assertFalse;

import alloy2tla.checker.compare.Comparison;
import alloy2tla.tlc.Tlc;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.RandomDistribution;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.statistics.Statistics;

/** The planned encoding, the plain one and the Analyzer agree on random models. */
class RandomModelTest {
  private final Tlc tlc = new Tlc();

  @AfterProperty
  void stopTlc() {
    tlc.close();
  }

  @Property(tries = 45, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void staticCommandsAgree(@ForAll("choices") List<Integer> choices) {
    assertAgreement(RandomModel.from(choices, false));
  }

  @Property(tries = 25, seed = "2", edgeCases = EdgeCasesMode.NONE)
  void temporalCommandsAgree(@ForAll("choices") List<Integer> choices) {
    assertAgreement(RandomModel.from(choices, true));
  }

  @Provide
  Arbitrary<List<Integer>> choices() {
    return Arbitraries.integers()
        .between(0, RandomModel.CHOICES - 1)
        .withDistribution(RandomDistribution.uniform())
        .list()
        .ofSize(RandomModel.CHOICES);
  }

  private void assertAgreement(String model) {
    for (Trial trial : Trial.all(model, tlc)) {
      assertFalse(trial.disagrees(), () -> trial + "\n" + model);
      Statistics.collect(trial.comparison().agreement() == Comparison.Agreement.UNDECIDED);
    }
    Statistics.coverage(coverage -> coverage.check(false).percentage(share -> share > 90));
  }
}
