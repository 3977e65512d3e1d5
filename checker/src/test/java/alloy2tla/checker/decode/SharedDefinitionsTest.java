package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** That {@code translate} writes each definition once, and that TLC still gives the verdict. */
class SharedDefinitionsTest {
  private static final Tlc TLC = new Tlc();

  private static final String DOOR =
      """
      sig P {}
      var sig In in P {}
      pred enter[p: P] { p not in In and In' = In + p }
      pred leave[p: P] { p in In and In' = In - p }
      fact { no In and always (In' = In or some p: P | enter[p] or leave[p]) }
      """;

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "(all p: P | always eventually enter[p]) implies all p: P | eventually p in In; false",
        "(all p: P | always eventually enter[p]) implies eventually In = P; true",
        "always all p: P | enter[p] implies p in In'; false",
        "always all p: P | enter[p] implies no In; true"
      })
  void aTestCallsThePredicatesAction(String claim, boolean violated) {
    String module = checked("m.als", DOOR + "check { " + claim + " } for 2", violated);
    assertEquals(1, definitions(module, "enter"));
  }

  /** An outsider has no row in {@code key}, which the action reads without asking. */
  @Test
  void anArgumentOutsideTheActionsSignatureIsStillTested() {
    checked(
        "m.als",
        """
        sig P {} sig Member in P { key: one P }
        var sig In in P {}
        pred enter[p: P] { In' = In + p.key }
        fact { no In and always some p: Member | enter[p] }
        check { always all p: P - Member | enter[p] iff In' = In } for 2
        """,
        false);
  }

  @Test
  void aFunctionOfSeveralColumnsKeepsItsName() {
    String module =
        checked(
            "m.als",
            """
            sig N { near: set N }
            var sig Up in N {}
            fun live: N -> N { (near & ~near & Up -> Up) - iden }
            fact { Up = N and always (Up' = Up or some n: N | some n.live and Up' = Up - n) }
            check { always (some N implies some Up) and always live = ~live } for exactly 2 N
            """,
            false);
    assertEquals(1, definitions(module, "live"));
  }

  @Test
  void aChartWithAnInvariantKeepsItsVocabulary() {
    String module =
        checked(
            "m.dsh",
            """
            sig Id {}
            state R {
              env event go {}
              seen: set Id
              invariant { seen in Id and lone seen }
              conc A { default state Off { trans up { on go goto On } } state On {} }
              conc B [Id] { default state S { trans look { when no seen do thisB in seen' } } }
            }
            check { always no seen } for exactly 2 Id
            """,
            true);
    for (String name :
        List.of(
            "_enabled_R_A_Off_up",
            "_pre_R_A_Off_up",
            "_post_R_A_Off_up",
            "_R_A_Off_up",
            "_post_R_B_S_look",
            "_next_is_stable",
            "_end_small_step",
            "_small_step",
            "_stutter")) {
      assertEquals(1, definitions(module, name), name);
    }
    assertTrue(module.contains("_env_events_R_go"));
    assertFalse(module.contains("_env_events \\in BOOLEAN"));
  }

  private static long definitions(String module, String name) {
    return Pattern.compile("(?m)^" + name + "(_\\d+)?(\\(.*\\))? ==")
        .matcher(module)
        .results()
        .count();
  }

  /** The text of a model's module, once TLC has given the expected verdict on it. */
  private static String checked(String file, String model, boolean violated) {
    Translation translation =
        Translation.of(Programs.load(Source.of(file, model)).problem(0), Settings.DEFAULT);
    assertEquals(violated, StockTlc.isViolated(TLC, translation.module(), translation.files()));
    return Objects.requireNonNull(translation.files().get(translation.module() + ".tla"));
  }
}
