package alloy2tla.checker.portfolio;

import static alloy2tla.checker.portfolio.Stubs.FOR_EVER;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.checker.engine.Proof;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.portfolio.Stubs.Stub;
import alloy2tla.translator.core.Instance;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The scheduler and the referee of verdicts, on stub engines and a clock that takes no time. */
class SchedulerTest {
  private static final Settings TWO = Settings.DEFAULT.withWorkers(2);
  private static final Decision PROVED = Decision.unsat(Stats.NONE);
  private static final Decision FOUND =
      Decision.sat(List.of(new Instance(Map.of(), List.of(), OptionalInt.empty())), Stats.NONE);

  private final Stubs stubs = new Stubs();

  private static Decision unknown(Reason.Code code, String message) {
    return Decision.unknown(new Reason(code, message), Stats.NONE);
  }

  private Stub tlc(Start start, Outlook outlook, int work) {
    return stubs.add(Method.TLC, start, outlook, work, settings -> PROVED);
  }

  private void failing(Method method) {
    stubs.add(
        method,
        Start.AT_ONCE,
        Outlook.OPEN,
        1,
        settings -> {
          throw new Fault("broken");
        });
  }

  @Test
  void aSmallCommandEndsBeforeTlcStarts() {
    stubs.add(Method.BOUNDED, FOR_EVER, FOUND);
    stubs.add(Method.IC3, 1, PROVED);
    Stub tlc = tlc(Start.SOON, Outlook.OPEN, 1);
    Decision decision = stubs.decide(TWO);
    assertFalse(tlc.lane.hasStarted());
    assertEquals(
        List.of("bounded search was stopped", "IC3 answered unsat", "TLC was not started"),
        decision.explanation());
  }

  @Test
  void aLateEngineOvertakesAndTheOthersAreCancelled() {
    Stub ic3 = stubs.add(Method.IC3, 1000, PROVED);
    tlc(Start.SOON, Outlook.OPEN, 10);
    assertEquals(Optional.of(Method.TLC), stubs.decide(TWO).method());
    assertTrue(ic3.lane.isCancelled());
  }

  @ParameterizedTest
  @CsvSource({
    "1, PROMISING, 0.85",
    "2, PROMISING, 0.85",
    "8, PROMISING, 0.85",
    "1, STUCK, 0.1",
    "2, STUCK, 0.1",
    "2, OPEN, 0.5",
    "8, STUCK, 0.75"
  })
  void theOutlookSetsTheShareAndNoCoreIsIdle(int workers, Outlook outlook, double share) {
    Stub bounded = stubs.add(Method.BOUNDED, FOR_EVER, FOUND);
    Stub ic3 = stubs.add(Method.IC3, FOR_EVER, PROVED);
    Stub tlc = tlc(Start.AT_ONCE, outlook, 500);
    stubs.decide(Settings.DEFAULT.withWorkers(workers));
    int all = bounded.work() + ic3.work() + tlc.work();
    assertEquals(share, tlc.work() / (double) all, 0.02);
    assertEquals(workers * stubs.now().dividedBy(Scheduler.SLICE), all);
    assertEquals(workers, stubs.mostCores());
  }

  @Test
  void theLastResortWaitsUntilTheOthersDecline() {
    stubs.add(Method.SAT, 100, unknown(Reason.Code.UNSUPPORTED, "no"));
    tlc(Start.LAST, Outlook.OPEN, 2);
    assertEquals(Optional.of(Method.TLC), stubs.decide(TWO).method());
    assertEquals(Scheduler.SLICE.multipliedBy(101), stubs.now());
  }

  @Test
  void anInterruptCancelsEveryEngine() {
    Stub ic3 = stubs.add(Method.IC3, FOR_EVER, PROVED);
    Stub tlc = tlc(Start.SOON, Outlook.STUCK, FOR_EVER);
    stubs.interruptAt(Duration.ofSeconds(5));
    Decision decision = stubs.decide(Settings.DEFAULT);
    assertTrue(Thread.interrupted());
    assertTrue(decision.stoppedBy(Reason.Code.CANCELLED));
    assertFalse(ic3.lane.isRunning() || tlc.lane.isRunning());
  }

  @Test
  void anEngineThatRunsOutOfMemoryLeavesTheOthersToGoOn() {
    stubs.add(
        Method.IC3,
        Start.AT_ONCE,
        Outlook.OPEN,
        1,
        settings -> {
          throw new OutOfMemoryError();
        });
    stubs.add(
        Method.TLC,
        Start.SOON,
        Outlook.OPEN,
        1000,
        settings -> settings.memory().equals(OptionalLong.of(64 << 20)) ? PROVED : FOUND);
    assertTrue(stubs.decide(TWO.withMemory(64 << 20)).isUnsat());
  }

  @Test
  void aReplayedSolutionOutlivesAnothersFault() {
    failing(Method.IC3);
    stubs.add(Method.BOUNDED, 5, FOUND);
    Decision decision = stubs.decide(TWO);
    assertTrue(decision.isSat());
    assertTrue(decision.notes().get(0).startsWith("IC3 failed"));
  }

  @ParameterizedTest
  @CsvSource({"5", "2147483647"})
  void nothingElseDoes(int work) {
    failing(Method.IC3);
    tlc(Start.AT_ONCE, Outlook.OPEN, work);
    assertEquals("broken", assertThrows(Fault.class, () -> stubs.decide(TWO)).getMessage());
  }

  @Test
  void aCrossCheckWaitsForBothSides() {
    Stub bounded = stubs.add(Method.BOUNDED, FOR_EVER, FOUND);
    stubs.add(Method.IC3, 2, PROVED);
    tlc(Start.AT_ONCE, Outlook.OPEN, 500);
    assertEquals(
        List.of("cross-checked: IC3 and TLC agree"),
        stubs.decide(TWO.withCrossCheck(true)).notes());
    assertTrue(bounded.work() < 10);
  }

  @Test
  void aCrossCheckRefusesOppositeVerdicts() {
    stubs.add(Method.BOUNDED, 1, FOUND);
    tlc(Start.AT_ONCE, Outlook.OPEN, 500);
    assertThrows(Fault.class, () -> stubs.decide(TWO.withCrossCheck(true)));
  }

  @Test
  void aCrossCheckRefusesShortestPathsOfUnequalLength() {
    stubs.add(Method.BOUNDED, 1, FOUND.withStepsToGoal(3));
    stubs.add(Method.TLC, 50, FOUND.withStepsToGoal(2));
    assertThrows(Fault.class, () -> stubs.decide(TWO.withCrossCheck(true)));
  }

  @Test
  void aProofIsWaitedFor() {
    stubs.add(Method.IC3, 500, PROVED.withProof(new Proof(List.of())));
    tlc(Start.SOON, Outlook.OPEN, 1);
    assertEquals(Optional.of(new Proof(List.of())), stubs.decide(TWO.withProof(true)).proof());
  }

  @Test
  void aNoteSaysWhyThereIsNoProof() {
    stubs.add(Method.IC3, 500, unknown(Reason.Code.MEMORY, "memory ran out"));
    tlc(Start.SOON, Outlook.OPEN, 1);
    assertEquals(
        List.of("there is no invariant to show: IC3 gave no verdict (memory ran out)"),
        stubs.decide(TWO.withProof(true)).notes());
  }

  @ParameterizedTest
  @CsvSource({"20, OPEN, UNSAT", "20, STUCK, UNKNOWN", "2000, OPEN, UNKNOWN"})
  void tlcMayExhaustASmallModelWithinADepthLimit(
      int work, Outlook outlook, Decision.Verdict verdict) {
    stubs.add(Method.BOUNDED, 1, unknown(Reason.Code.DEPTH, "deep enough"));
    tlc(Start.SOON, outlook, work);
    Decision decision = stubs.decide(TWO);
    assertEquals(verdict, decision.verdict());
    assertEquals(decision.isUnknown(), decision.stoppedBy(Reason.Code.DEPTH));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "8 | no counterexample within 7 steps",
        "11 | no counterexample within the command's 10 steps, which is as far as the Analyzer looks"
      })
  void anUnknownSaysAllThatIsKnown(int stepsToGoal, String covered) {
    Reason late = new Reason(Reason.Code.TIMEOUT, "late");
    stubs.add(Method.BOUNDED, 9, Decision.unknown(late, Stats.NONE).withStepsToGoal(stepsToGoal));
    stubs.add(Method.IC3, 1, unknown(Reason.Code.LIMIT, "too large"));
    stubs.add(
        Method.TLC, 9, Decision.unknown(late, new Stats(1234, 0, 2, 0, false)).withStepsToGoal(3));
    assertEquals(
        Optional.of(
            new Reason(
                Reason.Code.TIMEOUT,
                "time ran out; " + covered + "; IC3: too large; TLC saw 1,234 states")),
        stubs.decide(TWO).reason());
  }
}
