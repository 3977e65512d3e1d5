package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.MachineSearch;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.temporal.Machines;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Hoisted tests, against the plain encoding, which has none. */
class HoistingTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);

  /** A token jumps along any path of a static graph, and marks some of the nodes it leaves. */
  private static final String TOKEN =
      """
      sig N { edge: lone N }
      var one sig At in N {}
      var sig Left in N {}
      fun ahead[n: N]: set N { { m: N | m in n.^edge and (some k: N | m in k.edge) and m != n } }
      pred leave[n, m: N] { n in At and m in n.edge and At' = m }
      pred mark[n, m: N] { leave[n, m] and n !in Left and Left' = Left + n and some Left' }
      pred pass[n, m: N] { leave[n, m] and n in Left and Left' = Left and some Left' }
      pred walk { some n, m: N | mark[n, m] or pass[n, m] }
      pred jump { At' in ahead[At] and Left' = Left }
      fact { no Left and always (walk or jump or (At' = At and Left' = Left)) }
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "some n: At | eventually At !in n.*edge; false",
        "some n: At | after At in n.^edge - n.edge - n; true",
        "eventually (some n: Left | no m: N | m in n.^edge); false",
        "always eventually walk; true",
        "(always eventually walk) and no n: N | n in n.^edge; false",
        "(always eventually walk) and always no Left; false"
      })
  void verdictsAreThoseOfThePlainEncoding(String goal, boolean sat) {
    Problem problem = Cases.of(TOKEN + "run { " + goal + " } for exactly 3 N");
    Decision.Verdict expected = sat ? Decision.Verdict.SAT : Decision.Verdict.UNSAT;
    assertEquals(expected, Decider.decide(problem, SETTINGS).verdict());
    assertEquals(
        expected,
        Decider.decide(problem, SETTINGS.withEncoding(Settings.Encoding.PLAIN)).verdict());
  }

  @Test
  void theModelHasGuardsToHoist() {
    Machine machine =
        Machines.traces(Cases.of(TOKEN + "run { always eventually walk } for exactly 3 N"))
            .machine();
    String module =
        MachineSearch.merging(MachineSearch.plan(machine, SETTINGS), SETTINGS).emitted().module();
    assertTrue(module.contains("N \\cap {"), module);
  }
}
