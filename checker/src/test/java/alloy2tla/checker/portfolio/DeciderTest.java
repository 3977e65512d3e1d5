package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.replay.Judge;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Tuples;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** What a decision says besides its verdict. */
class DeciderTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC);
  private static final Settings BY_TLC = SETTINGS.withEngine(Settings.Choice.TLC);

  /** One trace: 0 1 2 3 4 5 5 ... */
  private static final String COUNTER =
      """
      one sig C { var n: Int }
      pred up { C.n < 5 and C.n' = plus[C.n, 1] }
      pred rest { C.n = 5 and C.n' = 5 }
      pred reset { C.n = 7 and C.n' = 0 }
      fact { C.n = 0 and always (up or rest or reset) }
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  @Test
  void violationIsExtendedToALassoThatMayLieBeyondTheSteps() {
    Decision decision = decide(COUNTER + "check { always C.n != 1 } for 3 steps", SETTINGS);
    assertEquals(6, decision.instances().get(0).states().size());
    assertEquals(OptionalInt.of(5), decision.instances().get(0).loop());
    assertEquals(
        List.of("this trace has 6 states, so the Analyzer may miss it at the command's 3 steps"),
        decision.notes());
  }

  @Test
  void violationInADeadEndDoesNotHideADeeperOne() {
    String model =
        """
        one sig C { var n: Int }
        fact { C.n = 0 and always C.n -> C.n' in 0->1 + 0->2 + 2->3 + 3->2 }
        check { always C.n in 0 + 2 }
        """;
    assertEquals(
        List.of("{C$0->0}", "{C$0->2}", "{C$0->3}"),
        values(decide(model, SETTINGS).instances().get(0)));
  }

  @Test
  void searchCutShortIsUnknown() {
    String model = COUNTER + "check { always C.n != 4 } for 3 steps";
    assertTrue(decide(model, SETTINGS.withDepth(OptionalInt.of(3))).stoppedBy(Reason.Code.DEPTH));
    assertTrue(decide(model, SETTINGS.withBounded(true)).stoppedBy(Reason.Code.BOUNDED));
    assertTrue(
        decide(model, SETTINGS.withDeadline(Deadline.after(Duration.ZERO)))
            .stoppedBy(Reason.Code.TIMEOUT));
    assertTrue(decide(model, SETTINGS.withDepth(OptionalInt.of(4))).isSat());
  }

  @Test
  void monitorsAreLeftOutAndWitnessesShown() {
    Instance trace =
        decide(
                COUNTER + "run { some k: Int | k > 2 and k < 4 and eventually (up and C.n = k) }",
                SETTINGS)
            .instances()
            .get(0);
    assertEquals(6, values(trace).size());
    assertEquals("{$k={3}}", trace.config().toString());
  }

  @Test
  void anIgnoredArgumentMayBeAnything() {
    String sigs = "sig A {} var sig B in A {} pred few[x: set A] { #A < 2 }\n";
    for (String fact : List.of("few[B]", "let x = B | #A < 2", "few[{a: A | once a in B}]")) {
      assertEquals(
          List.of("vacuous: the facts allow no initial state"),
          decide(sigs + "fact { some B - B } fact { " + fact + " } run {} for 2", SETTINGS).notes(),
          fact);
    }
    assertEquals(
        Decision.Verdict.SAT,
        decide("sig A {} pred few[x: A] { #A < 2 } run { some a: A | few[a] } for 2", SETTINGS)
            .verdict());
  }

  @Test
  void vacuityNamesItsCause() {
    String sigs = "sig A {} var sig B in A {}\n";
    String check = "\ncheck { always some B } for 2";
    assertEquals(
        List.of("vacuous: the facts allow no configuration in this scope"),
        decide(sigs + "fact { #A = 3 }" + check, SETTINGS).notes());
    assertEquals(
        List.of("vacuous: the facts allow no initial state"),
        decide(sigs + "fact { some B and no B }" + check, SETTINGS).notes());
    assertEquals(
        "vacuous: the facts allow no infinite trace",
        Lists.last(
            decide(sigs + "fact { always (B in B' and B != B') }" + check, SETTINGS).notes()));
    assertEquals(
        List.of("vacuous: the facts and the command's premise allow no infinite trace"),
        decide(COUNTER + "check { (always eventually up) implies eventually C.n = 6 }", SETTINGS)
            .notes());
    assertEquals(
        List.of("never taken in this scope: reset"),
        decide(COUNTER + "check { always C.n < 6 }", SETTINGS).notes());
  }

  /** The last premise has a fair cycle among merged states, though no trace meets it. */
  @Test
  void vacuityIsJudgedOnMergedStatesOnlyWhereTheyShowIt() {
    String token = "sig N {} var one sig Holder in N {}\n";
    String claim = " implies always one Holder } for exactly 4 N";
    List<String> vacuous =
        List.of("vacuous: the facts and the command's premise allow no infinite trace");
    assertEquals(
        List.of(),
        decide(token + "check { (always eventually Holder' != Holder)" + claim, BY_TLC).notes());
    assertEquals(
        vacuous, decide(token + "check { (always eventually no Holder)" + claim, BY_TLC).notes());
    assertEquals(
        vacuous,
        decide(
                token
                    + "check { (all n: N | always eventually (n = Holder and n != Holder' and one"
                    + " N))"
                    + claim,
                BY_TLC)
            .notes());
  }

  @Test
  void assertionThatHoldsAtTheStartIsNotVacuous() {
    assertEquals(
        List.of(),
        decide("sig A {} var sig B in A {} fact { no B } check { no B }", SETTINGS).notes());
  }

  @Test
  void severalTracesAreDistinct() {
    Decision decision =
        decide(
            "one sig C { var n: Int } run { C.n = 0 and eventually C.n > 4 }",
            SETTINGS.withInstances(5));
    assertEquals(3, Set.copyOf(decision.instances()).size());
  }

  @Test
  void randomWalksFindButNeverProve() {
    assertTrue(
        Decider.simulate(Cases.of(COUNTER + "check { always C.n != 4 }"), SETTINGS, 1, 5).isSat());
    assertTrue(
        Decider.simulate(Cases.of(COUNTER + "check { always C.n != 6 }"), SETTINGS, 1, 5)
            .stoppedBy(Reason.Code.SAMPLED));
  }

  @Test
  void fairnessToEachAtomSurvivesTheMergingOfRenamedStates() {
    String token =
        """
        sig N {}
        var one sig Holder in N {}
        var sig Served in N {}
        fact { no Served and always Served' = Served + Holder }
        """;
    String scope = " implies eventually Served = N } for exactly 4 N";
    assertTrue(
        decide(token + "check { (all n: N | always eventually n = Holder)" + scope, BY_TLC)
            .isUnsat());
    assertTrue(
        decide(token + "check { (always eventually Holder' != Holder)" + scope, BY_TLC).isSat());
    assertTrue(
        decide(token + "run { all n: N | always eventually n = Holder } for exactly 4 N", BY_TLC)
            .isSat());
  }

  @Test
  void terminatingProtocolIsProvedLiveOnMergedStates() {
    Decision decision =
        Decider.decide(Cases.of("bench/twophase/twophase.als", 7), BY_TLC.withVacuity(false));
    assertTrue(decision.isUnsat() && decision.stats().states() < 1000, decision.toString());
  }

  @Test
  void listedConfigurationsGiveTheSameVerdicts() {
    Settings listing = SETTINGS.withConfigs(Settings.Configs.SAT).withVacuity(false);
    Decision holds = Decider.decide(Cases.of("bench/ring/ring.als", 0), listing);
    assertTrue(holds.isUnsat() && holds.stats().satConfigs());
    assertEquals(139, holds.stats().states());
    assertTrue(Decider.decide(Cases.of("bench/echo/echo.als", 3), listing).isSat());
  }

  @Test
  void wrongSolutionIsAFault() {
    Instance trace = decide(COUNTER + "run {}", SETTINGS).instances().get(0);
    Instance skipping =
        new Instance(trace.config(), trace.states().subList(0, 3), OptionalInt.of(2));
    assertThrows(Fault.class, () -> new Judge(Cases.of(COUNTER + "run {}")).certified(skipping));
  }

  @Test
  void explorationCountsStepsToEachActionAndFindsTheDeadlock() {
    Exploration found =
        Decider.explore(
            Cases.of(COUNTER.replace("C.n = 5 and C.n' = 5", "C.n = 2 and C.n' = 2") + "run {}"),
            SETTINGS);
    assertEquals(
        Map.of("up", OptionalInt.of(1), "rest", OptionalInt.of(3), "reset", OptionalInt.empty()),
        found.actions());
    assertEquals(6, found.stats().states());
    assertEquals(6, found.deadlock().orElseThrow().states().size());
    assertTrue(found.complete());
  }

  private static Decision decide(String model, Settings settings) {
    return Decider.decide(Cases.of(model), settings);
  }

  private static List<String> values(Instance trace) {
    return trace.states().stream()
        .flatMap(state -> state.values().stream())
        .map(Tuples::toString)
        .toList();
  }
}
