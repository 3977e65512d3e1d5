package alloy2tla.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/**
 * Counts structures up to renaming, against the published counts and against TLC's own {@code
 * SYMMETRY}.
 */
class OrbitsTest {
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void close() {
    TLC.close();
  }

  @Test
  void thereAre156GraphsOnSixNodes() {
    assertEquals(
        156,
        states(
            "{}",
            "\\E a \\in A : \\E b \\in A \\ {a} : x' = x \\cup {{a, b}}",
            "a, b, c, d, e, f",
            "VIEW view"));
  }

  @Test
  void thereAre104RelationsOnThreeAtoms() {
    assertEquals(
        104, states("{}", "\\E a, b \\in A : x' = x \\cup {<<a, b>>}", "a, b, c", "VIEW view"));
  }

  @Test
  void functionsIntoSequencesOfAnotherPoolMergeAsUnderSymmetry() {
    String init = "[a \\in A |-> <<>>]";
    String next =
        "\\E a \\in A, b \\in B \\cup {1} : Len(x[a]) < 2 /\\ x' = [x EXCEPT ![a] = Append(@, b)]";
    assertEquals(
        states(init, next, "a, b, c", "SYMMETRY renamings"),
        states(init, next, "a, b, c", "VIEW view"));
  }

  private static long states(String init, String next, String atoms, String reduction) {
    String module =
        String.join(
            "\n",
            "---- MODULE M ----",
            "EXTENDS Naturals, Sequences, TLC, Orbits",
            "CONSTANTS A, B",
            "VARIABLE x",
            "Init == x = " + init,
            "Next == " + next,
            "view == Orbit(<<x>>, <<A, B>>)",
            "renamings == Permutations(A) \\cup Permutations(B)",
            "====");
    Map<String, String> modules =
        Map.of(
            "M", module, "Orbits", "---- MODULE Orbits ----\nOrbit(state, pools) == state\n====");
    String config = "CONSTANTS A = {" + atoms + "} B = {p, q}\nINIT Init\nNEXT Next\n" + reduction;
    Outcome outcome =
        TLC.run(
            new Job(
                new Spec("M", modules, config, List.of("Orbits")),
                Task.Safety.FIRST,
                Limits.DEFAULT));
    assertEquals(Outcome.Ending.COMPLETE, outcome.ending(), outcome.message());
    return outcome.statistics().distinct();
  }
}
