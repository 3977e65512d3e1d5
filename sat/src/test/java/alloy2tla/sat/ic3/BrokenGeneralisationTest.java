package alloy2tla.sat.ic3;

import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.sat.RandomSystem;
import alloy2tla.sat.solver.Watchdog;
import org.junit.jupiter.api.Test;

class BrokenGeneralisationTest {
  @Test
  void theCheckOfTheProofCatchesEveryFalseOne() {
    int caught = 0;
    for (int seed = 0; seed < 300; seed++) {
      RandomSystem random = new RandomSystem(seed);
      Ic3 broken =
          new Ic3(random.system(), random.target(), Symmetries.NONE, Watchdog.NONE, Reckless::new);
      try {
        boolean proved = broken.run(steps -> {}) instanceof Ic3.Proved;
        assertTrue(!proved || random.fewestSteps().isEmpty(), "a false proof, from seed " + seed);
      } catch (IllegalStateException refused) {
        assertTrue(String.valueOf(refused.getMessage()).contains("fails its check"));
        caught += random.fewestSteps().isPresent() ? 1 : 0;
      }
    }
    assertTrue(caught > 0, "false proofs that were caught: " + caught);
  }

  /** Widens each cube to one literal, without asking whether a step can reach that. */
  private static final class Reckless extends Generalisation {
    private final InitialStates initial;

    Reckless(Frames frames, InitialStates initial) {
      super(frames, initial);
      this.initial = initial;
    }

    @Override
    Cube widened(int level, Cube cube) {
      return initial.between(new Cube(), cube);
    }
  }
}
