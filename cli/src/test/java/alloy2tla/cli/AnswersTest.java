package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a result says besides its verdict: a stranded path, a count, the declarations of a core. */
class AnswersTest {
  private static final String HIDDEN = "holds only because the bad state is on no infinite trace";

  private static final String DOOR =
      """
      var sig Open, Broken in Door {}
      one sig Door {}
      pred toggle { no Broken and Open' = Door - Open and no Broken' }
      pred force { some Open and no Broken and Open' = Open and Broken' = Door }
      fact { no Open + Broken and always (toggle or force) }
      """;

  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tlc", "sat"})
  void chartThatCannotLeaveItsBadStateSaysSo(String engine) throws IOException {
    Path model =
        write(
            "shop.dsh",
            """
            sig Item {}
            state Shop {
              stock: lone Item
              init { no stock }
              default state Open {
                trans wait {}
                trans overdraw { goto Overdrawn }
              }
              state Overdrawn { trans repair { do { one stock' and no stock' } goto Open } }
            }
            check NeverOverdrawn { always not Overdrawn } for 1
            """);
    Run.of("check", model, "--engine", engine)
        .exits(0)
        .prints(HIDDEN)
        .prints("the path to the bad state: stranded")
        .prints("overdraw");
  }

  @ParameterizedTest
  @CsvSource({"tlc, always no Broken", "sat, always no Broken", "tlc, not eventually some Broken"})
  void alloyShowsTheStrandedPath(String engine, String claim) throws IOException {
    Path model = write("door.als", DOOR + "check { " + claim + " }");
    JsonObject result =
        Run.of("check", model, "--engine", engine, "--json").exits(0).prints(HIDDEN).result(0);
    JsonObject path =
        result.getAsJsonArray("findings").get(0).getAsJsonObject().getAsJsonObject("trace");
    assertEquals("unsat", result.get("verdict").getAsString());
    assertEquals(0, result.getAsJsonArray("traces").size());
    assertEquals(3, path.getAsJsonArray("states").size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"always Broken in Open", "(always no Open) or eventually no Door - Open"})
  void checkThatNoPathBreaksHasNoSuchNote(String claim) throws IOException {
    Run run = Run.of("check", write("door.als", DOOR + "check { " + claim + " }")).exits(0);
    assertFalse(run.out().contains("stranded"), run.out());
  }

  @Test
  void negatedClaimAboutSnapshotsIsNotTakenForFact() throws IOException {
    Path model =
        write(
            "m.dsh",
            """
        enum V { A }
        state R { default state S { trans t {} } }
        check { some s: Snapshot | some V } for 3 Snapshot
        """);
    Run run = Run.of("check", model).exits(0);
    assertFalse(run.out().contains("vacuous"), run.out());
  }

  /** The table of states has to grow long after the last action was first seen. */
  @Test
  void explorationGoesOnOnceEveryActionIsSeen() throws IOException {
    Path model =
        write(
            "bits.als",
            """
        open util/ordering[Bit]
        sig Bit {}
        var sig On in Bit {}
        pred light[b: Bit] { On' = On + b }
        pred dim[b: Bit] { On' = On - b }
        fact { no On and always (some b: Bit | light[b] or dim[b]) }
        run {} for exactly 14 Bit
        """);
    Run.of("explore", model, "--timeout", 60).exits(0).prints("16,384 states");
  }

  /** There are 10 directed graphs with loops on two unnamed nodes, and 104 on three. */
  @ParameterizedTest
  @CsvSource({"sat, 2, 10", "tlc, 2, 10", "sat, 3, 104"})
  void allInstancesAreCounted(String engine, int nodes, int graphs) throws IOException {
    Path model = write("graph.als", "sig N { e: set N } run {} for exactly " + nodes + " N");
    Run run = Run.of("check", model, "--instances", "all", "--engine", engine, "--json").exits(0);
    run.prints("solutions in all, up to a renaming of atoms: " + graphs);
    assertEquals(graphs, run.result(0).getAsJsonArray("traces").size());
  }

  @Test
  void countThatIsCutShortSaysSo() throws IOException {
    Path model =
        write(
            "count.als",
            """
            one sig C { var n: one Int }
            fact { C.n = 0 and always (C.n' = C.n.plus[1] or n' = n) }
            run { eventually C.n > 0 }
            """);
    Run.of("check", model, "--instances", "all", "--depth", 3).prints("solutions so far: 3");
    Run.of("check", model, "--instances", "all").prints("traces shown: 7");
    Run.of("check", model, "--instances", "most").exits(2).tells("a number from 1, or all");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          sig C { boss: some C, d: lone C } fact Staffed { some C } run R { no boss }; declaration of C.boss, fact Staffed, command R
          sig A { f: set A - this, g: one A } check { no f & iden }; declaration of A.f
          sig A { disj f, g: set A, h: one A } check { no f & g }; declaration
          abstract sig A {} sig B, C extends A {} check { A = B + C }; sig A is abstract
          sig A {} lone sig B in A {} check { lone B }; declaration of B
          sig A { var f: A -> one A } check { always all a, b: A | some b.(a.f) }; declaration of A.f
          """)
  void coreNamesTheDeclarationsItNeeds(String text, String subjects) throws IOException {
    JsonObject result = Run.of("check", write("m.als", text), "--core", "--json").result(0);
    assertEquals(
        Set.of(subjects.split(", ")),
        result.getAsJsonArray("findings").asList().stream()
            .map(each -> each.getAsJsonObject().get("subject").getAsString())
            .collect(Collectors.toSet()));
  }
}
