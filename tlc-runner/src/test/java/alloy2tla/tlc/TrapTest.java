package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.safety;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * The ways in which TLC gives a wrong or empty answer, or fails, and what the runner makes of them.
 */
class TrapTest {
  private static final Tlc TLC = new Tlc();
  private static final String TOGGLE = "VARIABLE x\nInit == x = 0\nNext == x' = 1 - x\n";

  @AfterAll
  static void close() {
    TLC.close();
  }

  private static Outcome failure(Job job, String message) {
    Outcome outcome = TLC.run(job);
    assertEquals(Ending.ERROR, outcome.ending());
    assertTrue(outcome.message().contains(message), outcome.message());
    return outcome;
  }

  @Test
  void noInitialStateIsToldApartFromNoError() {
    Outcome outcome =
        TLC.run(safety("VARIABLE x\nInit == x \\in {}\nNext == x' = x\nInv == x = 1"));
    assertEquals(
        List.of(Ending.COMPLETE, 0L), List.of(outcome.ending(), outcome.statistics().initial()));
  }

  @Test
  void aSearchCutShortIsNotComplete() {
    String endless = "VARIABLE x\nInit == x \\in 0..9\nNext == x' = x + 10";
    assertEquals(
        Ending.STATES,
        TLC.run(job(endless, "", Task.Safety.FIRST, Limits.DEFAULT.withStates(50))).ending());
  }

  @Test
  void aViolatingInitialStateEndsInitAtOnce() {
    Outcome outcome =
        TLC.run(
            safety(
                "VARIABLE x\n"
                    + "Init == TLCSet(1, 7) /\\ x \\in 1..1000000000\n"
                    + "Next == x' = x\n"
                    + "Inv == x # TLCGet(1)"));
    assertEquals(
        List.of(Ending.FOUND, 7L), List.of(outcome.ending(), outcome.statistics().initial()));
  }

  @Test
  void theCollisionEstimateIsTlcs() {
    assertEquals(
        3 * 0x1p-4, new Statistics(1, 1L << 30, 1L << 32, 0, 0, Duration.ZERO).collisionChance());
  }

  @Test
  void aJobCannotTellWhatRanBeforeIt() {
    Job chooser =
        job(
            "CONSTANTS a, b\n"
                + "VARIABLE x\n"
                + "Init == x = CHOOSE v \\in {a, b} : TRUE\n"
                + "Next == x' = x\n"
                + "Inv == x \\n"
                + "otin {a, b}",
            "CONSTANTS a = a b = b INVARIANT Inv",
            Task.Safety.FIRST,
            Limits.DEFAULT);
    // Here the same names are variables and definitions, and come in the other order.
    Job other =
        safety(
            "VARIABLES b, a\n"
                + "x == 3\n"
                + "Init == b = x /\\ a = 0\n"
                + "Next == UNCHANGED <<a, b>>\n"
                + "Inv == b = 3");
    for (int round = 0; round < 2; round++) {
      assertEquals(Ending.COMPLETE, TLC.run(other).ending());
      assertEquals(
          new TlaValue.ModelValue("a"), TLC.run(chooser).traces().get(0).states().get(0).get("x"));
    }
  }

  @Test
  void tlcEvalKeepsALazyUpdate() {
    String body =
        "VARIABLE x\n"
            + "Init == x = Tail(TLCEval([[i \\in 1..3 |-> i] EXCEPT ![2] = 9]))\n"
            + "Next == x' = x\n"
            + "Inv == x = <<9, 3>>";
    assertEquals(Ending.COMPLETE, TLC.run(safety(body)).ending());
  }

  @Test
  void aConstraintIsRefused() {
    failure(
        job(TOGGLE + "Low == x < 1", "CONSTRAINT Low", Task.Safety.FIRST, Limits.DEFAULT),
        "CONSTRAINT");
  }

  @Test
  void cyclesAreNotSoughtAmongMergedStates() {
    failure(
        job(TOGGLE + "View == x > 5", "VIEW View", new Task.FairCycle(List.of()), Limits.DEFAULT),
        "VIEW");
    failure(
        job(
            TOGGLE + "View == x > 5\nP == []<>(x = 0)",
            "VIEW View PROPERTY P",
            new Task.Liveness(),
            Limits.DEFAULT),
        "VIEW");
  }

  @Test
  void livenessHasOneWorkerWhateverIsAsked() {
    // Each worker has registers of its own, so only a single one counts every step.
    String body =
        "VARIABLE x\n"
            + "Init == x = 0 /\\ TLCSet(1, 0)\n"
            + "Next == x < 40 /\\ x' = x + 1 /\\ TLCSet(1, TLCGet(1) + 1)\n"
            + "Inv == x = TLCGet(1)\n"
            + "P == <>[](x >= 0)";
    Outcome outcome =
        TLC.run(
            job(
                body,
                "INVARIANT Inv PROPERTY P",
                new Task.Liveness(),
                Limits.DEFAULT.withWorkers(4)));
    assertEquals(Ending.COMPLETE, outcome.ending(), outcome::message);
  }

  @Test
  void aSyntaxErrorHasItsPlace() {
    assertEquals(
        Optional.of(new Outcome.Location("M", 6, 12)),
        failure(safety(TOGGLE + "Inv == x = )"), "Encountered").location());
  }

  @Test
  void anUnknownNameHasItsPlace() {
    assertEquals(
        Optional.of(new Outcome.Location("M", 6, 12)),
        failure(safety(TOGGLE + "Inv == x = y"), "Unknown operator").location());
  }

  @Test
  void aFailedStepIsAnErrorAndNoDeadEnd() {
    Outcome outcome =
        failure(
            job(
                "VARIABLE x\nInit == x = 0\nNext == /\\ x = \"a\"\n        /\\ x' = 1",
                "",
                new Task.Safety(1, true),
                Limits.DEFAULT),
            "equality");
    assertEquals(List.of(), outcome.traces());
    assertEquals(Optional.of(new Outcome.Location("M", 5, 12)), outcome.location());
  }

  @Test
  void aFalseAssumptionIsAnError() {
    failure(safety(TOGGLE + "ASSUME 1 = 2\nInv == x < 2"), "Assumption");
  }
}
