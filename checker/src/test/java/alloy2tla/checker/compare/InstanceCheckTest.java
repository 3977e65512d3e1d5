package alloy2tla.checker.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.run.Settings;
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
import org.junit.jupiter.params.provider.MethodSource;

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
