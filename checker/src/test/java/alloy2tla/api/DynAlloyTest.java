package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DynAlloyTest {
  private static final Path MODELS = Path.of("testdata/dynalloy");
  private static final Checker CHECKER = new Checker();

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  static Stream<String> known() throws IOException {
    return Files.readAllLines(MODELS.resolve("verdicts.tsv")).stream().skip(1);
  }

  @ParameterizedTest
  @MethodSource("known")
  void theVerdictIsThatOfTheTwinInAlloy6(String row) {
    String[] cells = row.split("\t", -1);
    assertEquals(
        cells[4].toUpperCase(Locale.ROOT),
        check(MODELS.resolve(cells[0]), Integer.parseInt(cells[1])).verdict().name());
  }

  @Test
  void theExampleInTheDocsListsItsActionsWithTheirLines(@TempDir Path folder) throws IOException {
    String example = Files.readString(Path.of("docs/dynalloy.md")).split("```(dals\n)?", -1)[1];
    assertEquals(
        Collections.nCopies(5, "toss[heads] at 10"),
        check(Files.writeString(folder.resolve("coins.dals"), example), 0)
            .traces()
            .get(0)
            .states()
            .stream()
            .flatMap(state -> state.action().stream())
            .map(action -> action.name() + " at " + action.range().line())
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          call pick[x]; y := x; call pick[x]   ==> x' = y'                ==> SAT
          if (x = y) { y := none } else { skip } ==> x' != y'             ==> UNSAT
          x := y                               ==> let z = x | z' = y     ==> UNSAT
          x := y                               ==> x = y                  ==> SAT
          havoc[y]                             ==> y' = y                 ==> SAT
          havoc[y]                             ==> x' = x                 ==> UNSAT
          while (some x) do { skip }           ==> no x                   ==> UNSAT
          """)
  void smallProgramsMeanWhatTheDocsSay(
      String program, String post, Verdict verdict, @TempDir Path folder) throws IOException {
    String text =
        """
        sig A {}
        pred anything[s: set A] {}
        action havoc[v: set A] { pre {} post { let w = v | anything[w'] } }
        program pick[out: one A] var [any: one A] { out := any }
        assertCorrectness C[x: one A, y: lone A] { pre {} program { %s } post { %s } }
        check C for 2
        """
            .formatted(program, post);
    assertEquals(verdict, check(Files.writeString(folder.resolve("m.dals"), text), 0).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          program p[x: A] { call p[x] }                           ==> E304
          program p[x: A] { A := x }                              ==> E301
          program p[x: A] { [some x']? }                          ==> E502
          program p[x: A] { mov[x] }                              ==> E201
          act a[x: A] { pre {} post { no x' } } prog p { a[A] }   ==> E301
          var sig B {}                                            ==> E303
          """)
  void aFaultyProgramIsRefused(String paragraph, String code, @TempDir Path folder)
      throws IOException {
    Path file = Files.writeString(folder.resolve("m.dals"), "sig A {}\n" + paragraph);
    assertEquals(
        code,
        assertThrows(InvalidInputException.class, () -> Model.load(file))
            .diagnostics()
            .get(0)
            .code());
  }

  private static Result check(Path file, int command) {
    Model model = Model.load(file);
    return CHECKER.check(model, model.commands().get(command), Options.DEFAULT.withWorkers(1));
  }
}
