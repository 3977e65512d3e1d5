package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class DeadEndReplayTest {
  /** The second step can be made, and the third breaks the invariant. */
  private static final String COUNTER =
      """
      state R {
        env event tick {}
        n: one Int
        init { n = 0 }
        invariant { n < 3 }
        default state A {}
        trans up { from A do n' = plus[n, 1] }
      }
      """;

  @Test
  void onlyAStateWithNoSuccessorPassesForADeadEnd() {
    Problem problem = Programs.load(Source.of("m.dsh", COUNTER)).problem(0);
    try (Tlc tlc = new Tlc()) {
      Settings settings = Settings.DEFAULT.withTlc(tlc);
      Instance stuck = Decider.decide(problem, settings).instances().get(0);
      assertEquals(3, stuck.states().size());
      assertEquals(Optional.empty(), DeadEndReplay.doubt(problem, stuck, settings));

      Instance early =
          new Instance(stuck.config(), Lists.front(stuck.states()), OptionalInt.empty());
      assertThrows(Fault.class, () -> DeadEndReplay.doubt(problem, early, settings));
    }
  }
}
