package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the Analyzer loads, we do; and where we read it otherwise, we warn. */
class AnalyzerReadingTest {
  private static final Checker CHECKER = new Checker();
  private static final String RECURSIVE =
      """
      sig Part { within: lone Part }
      fact { no p: Part | p in p.^within }
      fun depth[p: Part]: Int { no p.within implies 0 else plus[1, depth[p.within]] }
      fun above[p: Part]: set Part { p.within + above[p.within] }
      fun numbers[p: Part]: set Int { 1 + numbers[p] }
      pred even[p: Part] { no p.within or odd[p.within] }
      pred odd[p: Part] { some p.within and even[p.within] }
      pred ends[p: Part] { #p.^within = 1 or (some p.within and ends[p.within]) }
      run { some p: Part | depth[p] = 2 } for 4
      check { all p: Part | depth[p] = #p.^within } for 4
      check { all p: Part | above[p] = p.^within } for 4
      run { some p: Part | 0 in numbers[p] }
      run { some p: Part | #p.^within = 2 and even[p] } for 4
      run { some p: Part | #p.^within = 3 and odd[p] } for 4
      run { some p: Part | #p.^within = 3 and ends[p] } for 4
      run odd
      pred flips[p: Part] { not flips[p] }
      run flips
      run { some p: Part | flips[p] }
      """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      quoteCharacter = '`',
      textBlock =
          """
          sig A { f: set A } run { some a: A | some a::f }                  ==>
          sig A { £, a‿b: set A } sig Ⅷ {} run { some £ & a‿b and no Ⅷ }   ==>
          sig A\u00ADB, AB, A\u200BB {} run { some A\u00ADB and no AB + A\u200BB } ==>
          sig A {} run { some A } expect -1                                 ==>
          var sig A {} run { let p = no A ; some A | p }                    ==>
          var sig A {} run { no A  some let x = A { x }' }                  ==>
          var sig A {} run { some A } for 3 but 1 . . 3 steps               ==>
          sig A {} run { some A } for 2 A, 2 this/A                         ==>
          sig A {} run { no A } for 2 A, exactly 2 this/A                   ==>
          sig A {} /**/ fact { no A } run { some A }                        ==>
          sig A {} run { #A = 3 } for 1..4 A                                ==> W108
          sig A {} check { #A < 3 } for 1..4:2 A                            ==> W108
          sig A {} check { #A < 4 } for 1..4:2 A                            ==> W108
          sig A {} run { some A } => run { some A and no A }                ==> W108
          var sig S { u: one U } sig U {} run { no S and eventually some S } ==> W109
          var sig T {} sig S { t: one T } run { some S and eventually no T } ==> W109
          var sig A {} sig B in A {} run { some B and eventually no A }     ==> W109
          sig A {} var sig B extends A {} run { no B and eventually some B } ==> W109
          sig A {} var sig B in A {} run { no B and eventually some B }     ==>
          open util/ordering[A] sig A {} run { one A } for 3                ==> W110
          open util/ordering[A] sig A {} run { one A } for exactly 3 A      ==>
          enum E { X, Y } run { one E }                                     ==>
          sig A {} assert None { no A } run {}                              ==> W111
          sig A {} assert None { no A } check None                          ==>
          sig A { s: seq A } run { some a: A | #a.s > 1 and #a.s.rest = 1 } ==>
          sig A { s: seq A } run { #s > 1 }                                 ==> W103
          """)
  void theVerdictsAgree(String text, String warnings) throws Exception {
    Model model = load("m.als", text, LoadOptions.DEFAULT);
    assertEquals(warnings == null ? "" : warnings, codes(model));
    assertEquals(theirs(model, OptionalInt.empty()), ours(model));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "m.als|sig A {} /**/ fact { no A } /* */ run { some A }",
        "m.md|---\\n---\\n```alloy\\nsig A {} run { some A }\\n```\\n```alloy \\nfact { no A }\\n```",
        "m.md|# Title\\n```alloy\\nsig A {} run { some A and no A }\\n```"
      })
  void anotherReadingIsWarnedOf(String name, String text) throws Exception {
    Model model = load(name, text.replace("\\n", "\n"), LoadOptions.DEFAULT);
    assertEquals("W108", codes(model));
    assertNotEquals(theirs(model, OptionalInt.empty()), ours(model));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3})
  void recursionIsUnrolledAsByTheAnalyzer(int depth) throws Exception {
    Model model = load("m.als", RECURSIVE, LoadOptions.DEFAULT.withRecursion(depth));
    assertEquals(theirs(model, OptionalInt.of(depth)), ours(model));
  }

  @Test
  void withNoDepthTheErrorNamesTheFlag() throws IOException {
    Model model = load("m.als", RECURSIVE, LoadOptions.DEFAULT);
    String message = assertThrows(InvalidInputException.class, () -> ours(model)).getMessage();
    assertTrue(message.contains("--recursion N"), message);
  }

  private Model load(String name, String text, LoadOptions options) throws IOException {
    return Model.load(Files.writeString(folder.resolve(name), text), options);
  }

  private static String codes(Model model) {
    return model.lint().stream().map(Diagnostic::code).collect(Collectors.joining(" "));
  }

  private static List<Verdict> ours(Model model) {
    return model.commands().stream()
        .map(each -> CHECKER.check(model, each, Options.DEFAULT).verdict())
        .toList();
  }

  private static List<Verdict> theirs(Model model, OptionalInt recursion) throws AnalyzerException {
    Analyzer analyzer = Analyzer.load(model.file(), model.source().text(), false, recursion);
    analyzer.requireCommands(model.commands().size());
    List<Verdict> verdicts = new ArrayList<>();
    for (Command command : model.commands()) {
      boolean found = analyzer.solve(command.index(), Analyzer.FOR_EVER).isPresent();
      verdicts.add(found ? Verdict.SAT : Verdict.UNSAT);
    }
    return verdicts;
  }
}
