package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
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

/** The two sets of rules for Dash+, and what is said where they differ. */
class ClassicSemanticsTest {
  private static final Checker CHECKER = new Checker();
  private static final Options OPTIONS = Options.DEFAULT.withWorkers(1);
  private static final LoadOptions CLASSIC =
      LoadOptions.DEFAULT.withSemantics(LoadOptions.Semantics.CLASSIC);

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          read-only # 0 # step 1 depends on the frame rule: `Pump/limit` changes
          invariant # 0 # step 1 depends on the frame rule: `Pump/tank`
          sisters # 0 # step 1 depends on the frame rule: a copy of `Net/Peer/box` changes
          nested-regions # 1 # `Car/Rear/Lamp/light` cannot follow `Car/Rear/Pedal/push`
          input-ends-step # 0 # because the environment changes `Alarm/smoke`
          idle-component # 0 # because the scope of `Hall/Fan/spin` has its level
          """)
  void aCheckThatFailsByADefaultRuleSaysSoAndPassesUnderTheClassicOnes(
      String name, int command, String note) {
    assertNote(note, check(Model.load(file(name)), command));
    Model classic = Model.load(file(name), CLASSIC);
    assertEquals(Verdict.UNSAT, check(classic, command).verdict());
    assertEquals(
        Verdict.UNSAT,
        CHECKER
            .check(classic, classic.commands().get(command), OPTIONS.withEngine(Options.Engine.TLC))
            .verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "nested-regions, 0, UNSAT, SAT",
    "flat-regions, 1, UNSAT, UNSAT",
    "two-levels, 2, UNSAT, UNSAT",
    "between-instances, 2, SAT, UNSAT"
  })
  void theRulesDecideWhichTransitionsShareABigStep(
      String name, int command, Verdict current, Verdict classic) {
    assertEquals(current, check(Model.load(file(name)), command).verdict());
    assertEquals(classic, check(Model.load(file(name), CLASSIC), command).verdict());
  }

  @ParameterizedTest
  @CsvSource({
    "read-only, W104 at 6, ''",
    "invariant, W104 at 6; W104 at 6, ''",
    "sisters, W104 at 6, ''",
    "between-instances, W107 at 10, W107 at 10",
    "two-levels, '', ''"
  })
  void onlyTheDefaultFrameRuleDrawsWarnings(String name, String current, String classic) {
    assertEquals(current, warnings(Model.load(file(name))));
    assertEquals(classic, warnings(Model.load(file(name), CLASSIC)));
  }

  @Test
  void anActionThatSpeaksOfEveryCopyDrawsNoWarning() throws IOException {
    Model model =
        load(
            """
            state R { conc N [Id] {
              up: one Bool
              trans t { do some n: Id { N[n]/up' = True  all m: Id - n | N[m]/up' = N[m]/up } }
            } }
            """);
    assertEquals("", warnings(model));
  }

  @Test
  void aTraceThatBothRulesAllowHasNoNote() {
    Result result = check(Model.load(file("flat-regions")), 0);
    assertEquals(Verdict.SAT, result.verdict());
    assertEquals(List.of(), ruleNotes(result));
  }

  @Test
  void nestedScopesInOneBigStepAreNoted() {
    assertNote(
        "`Relay/Runner/hand` may follow `Relay/Runner/warm`",
        check(Model.load(file("between-instances")), 2));
  }

  @Test
  void aWalkAndASweepHaveTheNoteToo() {
    Model model = Model.load(file("invariant"));
    Command command = model.commands().get(0);
    assertNote("the frame rule", CHECKER.simulate(model, command, OPTIONS.withDepth(5), 1, 20));
    assertNote("the frame rule", CHECKER.sweep(model, command, 2, OPTIONS));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      value = {
        "x: one Bool  init { x = False } trans t { do let y = x' | y = True }"
            + "# the dead end in state 0 depends on the frame rule: `R/x` cannot change",
        "x, y: one Bool  init { y = False } trans t { when y = False do x' = y }"
            + " trans u { when y = True do some none }"
            + "# step 1 depends on the frame rule: `R/y` changes"
      })
  void aDeadEndThatTheClassicRulesAvoidSaysSo(String body, String note) throws IOException {
    Model model = load("state R { " + body + " }");
    Result result = check(model, 0);
    assertNote(note, result);
    assertEquals(
        ruleNotes(result), CHECKER.explore(model, model.commands().get(0), OPTIONS).notes());
    assertEquals(Verdict.UNSAT, check(Model.load(model.file(), CLASSIC), 0).verdict());
  }

  private static void assertNote(String part, Result result) {
    assertEquals(Verdict.SAT, result.verdict());
    assertTrue(
        ruleNotes(result).stream().anyMatch(note -> note.contains(part)), result.notes()::toString);
  }

  private static List<String> ruleNotes(Result result) {
    return result.notes().stream().filter(note -> note.contains("--semantics classic")).toList();
  }

  private static String warnings(Model model) {
    return model.warnings().stream()
        .map(each -> each.code() + " at " + each.range().line())
        .collect(Collectors.joining("; "));
  }

  private static Result check(Model model, int command) {
    return CHECKER.check(model, model.commands().get(command), OPTIONS);
  }

  private Model load(String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve("m.dsh"), text));
  }

  private static Path file(String name) {
    return Path.of("testdata/classic", name + ".dsh");
  }
}
