package alloy2tla.checker.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Problem;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** An interrupt that finds a search evaluating a trace is no fault. */
class InterruptTest {
  private static final Problem PROBLEM =
      Cases.of("sig A {} var sig B in A {} run { some A and always all a: A | a in B } for 3");
  private static final long PAUSE_NANOS = 10_000_000;

  private static Decision solved = Decision.cancelled();

  @BeforeAll
  static void solve() {
    solved = Decider.decide(PROBLEM, Settings.DEFAULT);
  }

  @AfterEach
  void clearInterrupt() {
    Thread.interrupted();
  }

  private static Decision replay() {
    assertTrue(new Judge(PROBLEM).accepts(solved.instances().get(0)));
    return solved;
  }

  @Test
  void aSearchThatIsCancelledWhileItEvaluatesIsUnknown() {
    Thread.currentThread().interrupt();
    Decision decision = Scout.beside(PROBLEM, Settings.DEFAULT, (problem, settings) -> replay());
    assertTrue(decision.stoppedBy(Reason.Code.CANCELLED), decision::toString);
    assertTrue(Thread.currentThread().isInterrupted());
  }

  @Test
  void aSearchThatIsOvertakenWhileItEvaluatesGivesTheScoutsSolution() {
    Decision decision =
        Scout.beside(
            PROBLEM,
            Settings.DEFAULT,
            (problem, settings) -> problem.equals(PROBLEM) ? stuck(settings) : solved);
    assertEquals(solved, decision);
    assertFalse(Thread.currentThread().isInterrupted());
  }

  private static Decision stuck(Settings settings) {
    while (!Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(PAUSE_NANOS);
      settings.progress().accept(new Progress(1, 0, 1));
    }
    replay();
    throw new AssertionError("the replay took no notice of the interrupt");
  }
}
