package alloy2tla.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts states by the runner's fingerprints and by TLC's, which any {@code SYMMETRY} brings. */
class FingerprintTest {
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void close() {
    TLC.close();
  }

  /** Each row lists forms of a few values. Two variables go through all pairs of them. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          3; 1..2, {2, 1, 2}, {n \\in 0..2 : n > 0}, (0..2) \\ {0}, {}, 1..0, {3}
          2; SUBSET {1}, {{1}, {}}, {s \\in SUBSET {1, 2} : 2 \\notin s}, {{}}
          2; {1} \\X {2, 3}, {<<1, 3>>, <<1, 2>>}, [{1} -> {2}], {<<2>>}
          4; <<5, 6>>, [n \\in {2, 1} |-> n + 4], <<6, 5>>, [n \\in 2..3 |-> n + 3], <<>>, [n \\in {} |-> n]
          3; [f |-> 1, g |-> 2], [s \\in {"g", "f"} |-> IF s = "f" THEN 1 ELSE 2], [f |-> 2, g |-> 1], [h |-> 1]
          5; 0, 1, -1, a, b
          3; TRUE, FALSE, a
          4; {{1}, {2}}, {{1, 2}}, {{1, 2}, {}}, {{}, {1}, {2}}
          """)
  void equalValuesAreOneStateHoweverTheyAreHeld(int distinct, String forms) {
    assertEquals(distinct * distinct, states(forms, "SYMMETRY none"));
    assertEquals(distinct * distinct, states(forms, ""));
    assertEquals(distinct * distinct, states(forms, "VIEW both"));
  }

  private static long states(String forms, String config) {
    String module =
        String.join(
            "\n",
            "CONSTANTS a, b, c",
            "VARIABLES x, y",
            // The parameter keeps TLC from working the forms out beforehand.
            "Forms(v) == <<" + forms + ">>",
            "Init == x = Forms(0)[1] /\\ y = x",
            "Next == \\E i \\in DOMAIN Forms(x) : (x' = Forms(x)[i] /\\ y' = y) \\/ (x' = y /\\ y'"
                + " = x)",
            "both == <<x, y>>",
            "none == Permutations({c})");
    Outcome outcome =
        TLC.run(
            Modules.job(
                module,
                "CONSTANTS a = a b = b c = c\n" + config,
                Task.Safety.FIRST,
                Limits.DEFAULT));
    assertEquals(Outcome.Ending.COMPLETE, outcome.ending(), outcome.message());
    return outcome.statistics().distinct();
  }
}
