package alloy2tla.checker.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.analyzer.InstanceReader;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.eval.Observation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Outside instances are judged as the Analyzer judges them. */
class InstanceCheckTest {
  private static final Path MODELS = Path.of("testdata/alloy");

  static Stream<String> models() throws IOException {
    return Files.readAllLines(MODELS.resolve("verdicts.tsv")).stream()
        .skip(1)
        .map(row -> row.substring(0, row.indexOf('\t')))
        .distinct();
  }

  @ParameterizedTest
  @MethodSource("models")
  void theAnalyzersInstancesFit(String name) throws AnalyzerException, IOException {
    Path file = MODELS.resolve(name);
    Program program = Programs.load(Source.read(file));
    Analyzer analyzer = Analyzer.load(file, Files.readString(file), false);
    for (String row : Files.readAllLines(MODELS.resolve("verdicts.tsv"))) {
      String[] cells = row.split("\t", -1);
      if (cells[0].equals(name)
          && cells[4].equals("sat")
          && !(cells[5].equals("1") && cells[6].equals("0"))) {
        int index = Integer.parseInt(cells[1]);
        InstanceCheck check =
            InstanceCheck.of(
                program.problem(index),
                analyzer.solve(index, Duration.ofMinutes(1)).orElseThrow(),
                Settings.DEFAULT);
        assertEquals(InstanceCheck.Status.FITS, check.status(), row + " " + check);
      }
    }
  }

  /** Judges an instance of one model against another. */
  private static InstanceCheck judge(String source, String model) throws AnalyzerException {
    Observation instance =
        Analyzer.load(Path.of("m.als"), source, false)
            .solve(0, Duration.ofMinutes(1))
            .orElseThrow();
    return InstanceCheck.of(
        Programs.load(Source.of("m.als", model)).problem(0), instance, Settings.DEFAULT);
  }

  @Test
  void aBrokenFactIsNamedWithItsLine() throws AnalyzerException {
    InstanceCheck check =
        judge(
            "sig A { f: set A } run { some iden & f }",
            "sig A { f: set A }\nfact NoLoop {\n all a: A | a not in a.f }");
    assertTrue(check.cause().startsWith("fact NoLoop (line 3)"), check.cause());
  }

  @Test
  void tooManyAtomsDoNotFit() throws AnalyzerException {
    assertTrue(
        judge("sig A {} run { #A = 4 } for 4", "sig A {} run {} for 3")
            .cause()
            .contains("no room"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "==>",
      textBlock =
          """
          sig A { var f: set A } run { no f; some f }      ==> sig A { f: set A } fact { always no f }   ==> A.f changes
          sig A { var f: set A } run { no f; some f }      ==> sig A { f: set A }                        ==> A.f changes
          sig A { var f: set A } run { no f; some f }      ==> sig A { f: set A, var g: set A }          ==> A.f changes
          var sig A {} run { no A; some A }                ==> sig A {}                                  ==> A changes
          sig A {} var sig S in A {} run { no S; some S }  ==> sig A {} sig S in A {}                    ==> S changes
          sig A in Int {} run { one A }                    ==> sig A {}                                  ==> cannot hold
          sig A, B {} run { some B }                       ==> sig A {} sig B extends A {}               ==> no room
          sig A {} sig B extends A {} run { some B }       ==> sig A, B {}                               ==> declaration of
          sig A {} sig B, C in A {} run { some B & C }     ==> sig A {} sig B, C extends A {}            ==> declaration of C
          sig A {} sig B extends A {} run { some A - B }   ==> abstract sig A {} sig B extends A {}      ==> declaration of B
          sig A { f: set A } run { some A - f.A }          ==> sig A { f: some A }                       ==> declaration of A.f
          sig A { f: A } run { some a: A | not lone f.a }  ==> sig A { f: disj A }                       ==> a declaration
          sig A { f: Int } run { 7 in A.f }                ==> sig A { f: Int } run {} for 3 but 3 Int   ==> no room
          sig A { f: Int -> A } run { A.f.A = 1 }          ==> sig A { f: seq A }                        ==> declaration of A.f
          sig A { f: A -> A } run { some f }               ==> sig A { f: set A }                        ==> columns
          sig A {} var sig S in A {} run { one S; no S }   ==> sig A {} var one sig S in A {}            ==> declaration of S
          """)
  void aBrokenDeclarationIsNamed(String source, String model, String cause)
      throws AnalyzerException {
    InstanceCheck check = judge(source, model);
    assertEquals(InstanceCheck.Status.BREAKS, check.status());
    assertTrue(check.cause().contains(cause), check.cause());
  }

  /** The file is edited to lose an attribute that would tell of the change. */
  @ParameterizedTest
  @ValueSource(strings = {"", "var=\"yes\"", "tracelength=\"2\""})
  void aStaticFieldCannotChangeWhateverTheFileSays(String dropped) throws IOException {
    Path folder = Path.of("testdata/instances");
    String xml = Files.readString(folder.resolve("changing.alloy.xml")).replace(dropped, "");
    InstanceCheck check =
        InstanceCheck.of(
            Programs.load(Source.read(folder.resolve("fixed_field.als"))).problem(0),
            InstanceReader.read(xml),
            Settings.DEFAULT);
    assertEquals("A.f changes, but is not var", check.cause());
    assertEquals(OptionalInt.of(1), check.step());
  }

  @Test
  void aVarFieldThatStaysTheSameFitsAStaticOne() throws AnalyzerException {
    assertEquals(
        InstanceCheck.Status.FITS,
        judge(
                "sig A { var f: A } var sig B {} run { some f and always f' = f and B' != B }",
                "sig A { f: A } var sig B {}")
            .status());
  }

  @Test
  void theFirstForbiddenStepIsNamed() throws AnalyzerException {
    String sigs = "one sig A {} var sig On in A {} ";
    String trace = sigs + "run { no On; some On; always no On }";
    assertEquals(OptionalInt.of(2), judge(trace, sigs + "fact { always On in On' }").step());
    assertEquals(
        OptionalInt.of(2),
        judge(
                trace,
                sigs + "var sig Unseen in A {} fact { always (On in Unseen and Unseen in On') }")
            .step());
  }
}
