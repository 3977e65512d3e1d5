package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Problem;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Verdicts at scopes where states are merged, hidden or skipped. The expected ones are the
 * Analyzer's, and the plain encoding, which does none of that, must give them too.
 */
class ReductionsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS =
      Settings.DEFAULT.withTlc(TLC).withEngine(Settings.Choice.TLC).withVacuity(false);

  /** Nothing tests {@code Log} or {@code Old}; {@code Log} flows into {@code Old}. */
  private static final String LOG =
      """
      sig N {}
      var sig On, Log, Old in N {}
      pred flip[n: N] { On' = On + n - (On & n) and Log' = Log + n and Old' = Log }
      pred rest { On' = On and Log' = Log and Old' = Old }
      fact { no On + Log + Old and always (rest or some n: N | flip[n]) }
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "eventually (no On and Old = N); true",
        "eventually (no On and Log = N); true",
        "eventually some On - Log; false",
        "eventually some Old - Log; false",
        "eventually (one On and rest and after rest); true",
        "some disj m, n: N | eventually (On = m and eventually (On = n and Old = N)); true",
        "some n: N | eventually (On = n and after On = N); false"
      })
  void mergedSearchKeepsWhatTheGoalDependsOn(String goal, boolean sat) {
    Problem problem = Cases.of(LOG + "run { " + goal + " } for exactly 3 N");
    assertVerdict(sat, Decider.decide(problem, SETTINGS));
    assertVerdict(sat, Decider.decide(problem, SETTINGS.withEncoding(Settings.Encoding.PLAIN)));
  }

  /** The view then holds no variable, and TLC refuses a constant one. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void everyVariableMayBeInert(int scope) {
    String model = "sig N {} var sig On in N {} fact { always On' = N - On }";
    String command = " check { always some N } for exactly " + scope + " N";
    assertVerdict(false, Decider.decide(Cases.of(model + command), SETTINGS));
  }

  @Test
  void statesThatDifferOnlyInLogsCountAsOne() {
    Decision decision =
        Decider.decide(Cases.of(LOG + "check { always #On < 4 } for exactly 3 N"), SETTINGS);
    assertVerdict(false, decision);
    assertEquals(4, decision.stats().states());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "seq A; some a: A | #a.f = 2 and eventually one A; true",
        "seq A; some a: A | some a.f and eventually a !in A; false",
        "A one -> one A; #A = 2; true",
        "A one -> one A; one A and eventually #A = 2; false"
      })
  void staticFieldOfAVariableSignatureKeepsItsShape(String bound, String goal, boolean sat) {
    String model = "var sig A { f: " + bound + " } run { " + goal + " } for 2 but 3 Int";
    assertVerdict(sat, Decider.decide(Cases.of(model), SETTINGS));
  }

  private static void assertVerdict(boolean sat, Decision decision) {
    assertEquals(sat ? Decision.Verdict.SAT : Decision.Verdict.UNSAT, decision.verdict());
  }
}
