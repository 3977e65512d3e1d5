package alloy2tla.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sets {@code Remembered} against the expression that it stands for, in every state. */
class MemoTest {
  private static final Tlc TLC = new Tlc();

  /** So small a heap that the memos overflow. */
  private static final Limits LIMITS = Limits.DEFAULT.withWorkers(2).withMemory(64L << 20);

  @AfterAll
  static void close() {
    TLC.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "f[x]",
        "{n \\in N : f[n] = x}",
        "[n \\in N |-> {f[n], x}]",
        "\\E n \\in N : f[f[n]] = x",
        "SUBSET {x, f[x]}"
      })
  void hasTheValueOfItsExpression(String value) {
    assertHolds("Remembered(<<f>>, <<x>>, " + value + ") = (" + value + ")");
  }

  @Test
  void anArgumentThatIsNotNeededMayBeUndefined() {
    assertHolds("LET v == f[x + 1] IN Remembered(<<f>>, <<x, v>>, x = 4 \\/ v \\in N)");
  }

  @Test
  void aSetTooLargeToListIsNeitherKeyNorValue() {
    assertHolds(
        "LET S == SUBSET (1..40 + x) IN {x} \\in Remembered(<<>>, <<S>>, S) /\\ {x} \\in"
            + " Remembered(<<>>, <<x>>, SUBSET (x..50))");
  }

  /** A broken promise shows that the value is kept. */
  @Test
  void evaluatesOnceForEachKey() {
    Outcome outcome =
        run("Remembered(<<f>>, <<>>, x) = 1", LIMITS.withWorkers(1), "{[n \\in N |-> n]}");
    assertEquals(Outcome.Ending.COMPLETE, outcome.ending(), outcome.message());
  }

  private static void assertHolds(String invariant) {
    Outcome outcome = run(invariant, LIMITS, "[N -> N]");
    assertEquals(Outcome.Ending.COMPLETE, outcome.ending(), outcome.message());
    assertEquals(256 * 4, outcome.statistics().distinct());
  }

  private static Outcome run(String invariant, Limits limits, String configurations) {
    String module =
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS Naturals, Relations",
            "VARIABLES f, x",
            "N == 1..4",
            "Init == f \\in " + configurations + " /\\ x = 1",
            "Next == f' = f /\\ x' \\in N /\\ Remembered(<<f>>, <<x>>, f[x])' = f[x']",
            "Inv == " + invariant,
            "====");
    String library =
        "---- MODULE Relations ----\nRemembered(configuration, arguments, value) == value\n====";
    Spec spec =
        new Spec(
            "M",
            Map.of("M", module, "Relations", library),
            "INIT Init NEXT Next INVARIANT Inv",
            List.of("Relations"));
    return TLC.run(new Job(spec, Task.Safety.FIRST, limits));
  }
}
