package alloy2tla.checker.ctl;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Decision.Verdict;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CTL from source text to verdict, on a lock whose graph can be drawn on paper. */
class BranchingTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);
  private static final String LOCK =
      """
      sig Client {}
      var lone sig Holder in Client {}
      pred acquire[c: Client] { no Holder and Holder' = c }
      pred release { some Holder and no Holder' }
      pred idle { Holder' = Holder }
      fact { always (idle or release or some c: Client | acquire[c]) }
      pred free { no Holder }
      pred fair { always eventually no Holder }
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  private static Problem problem(String more) {
    return Programs.load(Source.of("lock.als", LOCK + more + " for exactly 2 Client")).problem(0);
  }

  private static Decision decide(String more) {
    return Decider.decide(problem(more), SETTINGS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          check { ctl_mc[ag[ef[free]]] }; UNSAT
          check { ctl_mc[ag[af[free]]] }; SAT
          fact { fair } check { ctl_mc[ag[af[free]]] }; UNSAT
          check { fair implies ctl_mc[ag[af[free]]] }; UNSAT
          check { ctl_mc[ag[lone Holder]] }; UNSAT
          check { all c: Client | ctl_mc[ag[ef[c in Holder]]] }; UNSAT
          check { ctl_mc[ag[free implies all c: Client | ex[c in Holder]]] }; UNSAT
          check { ctl_mc[ag[all c: Client | ex[c in Holder]]] }; SAT
          check { ctl_mc[ag[all c: Holder | ax[Holder in c]]] }; UNSAT
          check { ctl_mc[ag[some Holder implies one c: Client | eg[c in Holder]]] }; UNSAT
          check { ctl_mc[eu[some Holder, free]] and not ctl_mc[au[some Holder, free]] }; UNSAT
          run { ctl_mc[free] and ctl_mc[ef[free]] }; UNSAT
          run { ctl_mc[some c: Client | ax[Holder in c] or free] }; SAT
          check { some c: Client | ctl_mc[ax[Holder in c] or free] }; SAT
          fact { some Holder } run { no c: Client | ctl_mc[c in Holder] }; SAT
          fact { some Holder } run { not ctl_mc[not ex[free]] and (no c: Client | ctl_mc[eg[c in Holder]]) }; SAT
          """)
  void verdicts(String command, Verdict expected) {
    Decision decision = decide(command);
    assertEquals(expected, decision.verdict(), decision::toString);
  }

  @Test
  void aFailedAfComesWithALasso() {
    Instance trace = decide("fact { free } check { ctl_mc[ag[af[free]]] }").instances().get(0);
    assertEquals(List.of(2, OptionalInt.of(1)), List.of(trace.states().size(), trace.loop()));
  }

  @Test
  void anEfThatHoldsComesWithAPath() {
    Instance trace = decide("fact { free } run { ctl_mc[ef[some Holder]] }").instances().get(0);
    assertEquals(List.of(2, OptionalInt.empty()), List.of(trace.states().size(), trace.loop()));
  }

  @Test
  void aFactThatWouldSplitStatesIsNotGuessedAt() {
    assertTrue(
        decide("fact { free until some Holder } check { ctl_mc[ag[ef[free]]] }")
            .stoppedBy(Reason.Code.UNSUPPORTED));
  }

  @Test
  void onlyAPlainAgTranslates() {
    assertTrue(
        String.join(
                "",
                Translation.of(problem("check { ctl_mc[ag[free]] }"), SETTINGS).files().values())
            .contains("INVARIANT"));
    UnsupportedException refusal =
        assertThrows(
            UnsupportedException.class,
            () -> Translation.of(problem("check { ctl_mc[ag[ef[free]]] }"), SETTINGS));
    assertTrue(refusal.getMessage().contains("only `ag` of a state formula"));
  }
}
