package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models and property files in the spellings of the published case studies. */
class OlderDashTest {
  private static final Path MODELS = Path.of("testdata/older");
  private static final Checker CHECKER = new Checker();

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  @ParameterizedTest
  @CsvSource({
    "lamp.dsh, assert_only.ver, NoDeadEnd=UNSAT NeverLit=SAT",
    "lamp.dsh, restrict_conf.ver, check$1=UNSAT",
    "lamp.dsh, restrict_var.ver, check$1=UNSAT",
    "lamp.dsh, imp_e.ver, A=UNSAT",
    "lamp.dsh, bare_ctl.ver, run$1=SAT",
    "lamp.dsh, one_initial.ver, run$1=SAT",
    "named_snapshot.dsh, named_snapshot.ver, check$1=UNSAT",
    "old_conc_state.dsh, , NoDeadEnd=UNSAT",
    "relay.dsh, , OneBaton=UNSAT StaysWithTheFirst=SAT Dropped=SAT Held=UNSAT reachabilityAxiom=SAT operationsAxiom=SAT"
  })
  void anOlderFileIsAnswered(String file, String properties, String verdicts) {
    LoadOptions options =
        properties == null
            ? LoadOptions.DEFAULT
            : LoadOptions.DEFAULT.withProperties(MODELS.resolve(properties));
    Model model = Model.load(MODELS.resolve(file), options);
    assertEquals(
        verdicts,
        model.commands().stream()
            .map(each -> each.label() + "=" + CHECKER.check(model, each, Options.DEFAULT).verdict())
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({"True, UNSAT", "False, SAT"})
  void aBooleanVariableIsAnOperandOfCtl(String value, Verdict verdict) throws IOException {
    Model model =
        load("state R { v: Bool  init { v = %s }  trans t {} } check { ag[v] }".formatted(value));
    assertEquals(verdict, CHECKER.check(model, model.commands().get(0), Options.DEFAULT).verdict());
  }

  @Test
  void aCountOfInitialSnapshotsThatMattersGetsARewrite() throws IOException {
    Model model = load("state R { v: one Bool  trans t {} }  check { one tcmc/ks_s0 }");
    Result result = CHECKER.check(model, model.commands().get(0), Options.DEFAULT);
    assertTrue(result.reason().orElseThrow().message().contains("leave the count out"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          conc state A { trans t {} } conc state B {}                       | put `state Root { ... }` around them
          conc state A [Id] { trans t {} }                                  | put `state Root { ... }` around it
          state R { conc C [Id] { v: Id } init { no v } trans t {} }        | as in `C[...]/v`
          state R { v: Int  trans v {} }                                    | rename one
          state R { trans t {} } pred p {} check p                          | write `check { p }`
          state R { trans t {} } pred p[s, s': Snapshot] {}                 | `s_next`
          """)
  void whatCannotLoadGetsARewrite(String text, String rewrite) {
    String message = assertThrows(InvalidInputException.class, () -> load(text)).getMessage();
    assertTrue(message.contains(rewrite), message);
  }

  @Test
  void theOlderWordsAreStillNames() throws IOException {
    Model model =
        load(
            """
            sig A { f: set A }
            state R {
              action, ex: set A
              trans t { when { some action f[ex] = ex (some ex) } }
            }
            """);
    assertEquals(List.of(), model.warnings());
  }

  private Model load(String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve("m.dsh"), text));
  }
}
