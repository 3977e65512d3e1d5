package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class WorkTest {
  @Test
  void workThatIgnoresItsDeadlineIsLeftBehind() {
    Semaphore gate = new Semaphore(0);
    Supplier<String> deaf =
        () -> {
          gate.acquireUninterruptibly();
          return "done";
        };
    assertEquals(
        "timeout", Work.runOr(Deadline.after(Duration.ZERO), Duration.ZERO, deaf, Reason::code));
    gate.release();
  }

  @Test
  void whatIsBeyondUsIsUndecidedAndOurFaultIsNot() {
    assertEquals(
        "unsupported",
        Work.runOr(
            Deadline.NEVER,
            () -> {
              throw new UnsupportedException("this", Span.NONE);
            },
            Reason::code));
    assertThrows(
        IllegalStateException.class,
        () ->
            Work.runOr(
                Deadline.NEVER,
                () -> {
                  throw new AssertionError("ours");
                },
                Reason::code));
  }

  @Test
  void anInterruptedEvaluationIsUndecided() {
    Supplier<String> interrupted =
        () -> {
          throw new CancellationException();
        };
    assertEquals("cancelled", Work.runOr(Deadline.NEVER, interrupted, Reason::code));
  }

  @Test
  void anInterruptedCallStillGetsWhatTheWorkHadFound() {
    Thread caller = Thread.currentThread();
    Supplier<String> search =
        () -> {
          caller.interrupt();
          while (!Thread.currentThread().isInterrupted()) {
            Thread.yield();
          }
          return "so far";
        };
    assertEquals("so far", Work.runOr(Deadline.NEVER, Duration.ofMinutes(1), search, Reason::code));
    assertTrue(Thread.interrupted());
  }

  @Test
  void aDeadlineIsNeverMovedPastTheLimit() {
    assertTrue(Deadline.after(Duration.ZERO).withReserve().atLeast(Duration.ofHours(1)).isPast());
    Deadline first = Deadline.after(Duration.ofHours(1)).withReserve();
    Duration extended = first.atLeast(Duration.ofHours(2)).remaining().orElseThrow();
    assertTrue(extended.compareTo(Duration.ofHours(1)) <= 0);
    assertTrue(extended.compareTo(first.remaining().orElseThrow().plusSeconds(9)) > 0);
  }

  @Test
  void theStackHoldsDeepRecursion() {
    assertEquals(1_000_000, Work.run(() -> depth(1_000_000)));
  }

  private static int depth(int levels) {
    return levels == 0 ? 0 : 1 + depth(levels - 1);
  }
}
