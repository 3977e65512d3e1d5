package alloy2tla.checker.engine.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.UnsupportedException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which route's answer a race gives, in turn and side by side. */
class RaceTest {
  private static final Decision PROVED = Decision.unsat(Stats.NONE);
  private static final Decision NO_MEMORY =
      Decision.unknown(new Reason(Reason.Code.MEMORY, "memory"), Stats.NONE);
  private static final Route BROKEN =
      settings -> {
        throw new Fault("broken");
      };

  private static Decision race(Route favourite, Route rival, int workers) {
    return new Race(favourite, rival).decide(Settings.DEFAULT.withWorkers(workers));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theRivalMattersOnlyIfTheFavouriteHasNoVerdict(int workers) {
    assertEquals(PROVED, race(settings -> PROVED, BROKEN, workers));
    assertEquals(PROVED, race(settings -> NO_MEMORY, settings -> PROVED, workers));
    assertThrows(Fault.class, () -> race(settings -> NO_MEMORY, BROKEN, workers));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theFavouriteSaysWhyThereIsNoVerdict(int workers) {
    Route unable =
        settings -> {
          throw new UnsupportedException("this", Span.NONE);
        };
    assertEquals(NO_MEMORY, race(settings -> NO_MEMORY, unable, workers));
  }
}
