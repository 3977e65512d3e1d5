package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.core.Problem;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The compiled steps of each small protocol, against TLC's interpreter. */
class CompiledStepsTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS =
      Settings.DEFAULT.withTlc(TLC).withEngine(Settings.Choice.TLC).withVacuity(false);

  @AfterAll
  static void close() {
    TLC.close();
  }

  @TestFactory
  Stream<DynamicTest> bothFindTheSame() throws IOException {
    return Cases.rows("bench/verdicts.tsv")
        .filter(row -> "1".equals(row.get("temporal")) && "1".equals(row.get("size")))
        .map(
            row ->
                dynamicTest(
                    row.get("model") + " " + row.get("label"),
                    () ->
                        compare(
                            Cases.of(
                                "bench/" + row.get("model"),
                                Integer.parseInt(row.get("command"))))));
  }

  private static void compare(Problem problem) {
    Decision compiled = Decider.decide(problem, SETTINGS);
    Decision interpreted = Decider.decide(problem, SETTINGS.withCompile(false));
    assertTrue(compiled.explanation().contains(Outcome.COMPILED), compiled.explanation()::toString);
    assertTrue(interpreted.explanation().contains(Outcome.interpreted("that was asked for")));
    assertEquals(interpreted.verdict(), compiled.verdict());
    assertEquals(interpreted.stepsToGoal(), compiled.stepsToGoal());
    if (compiled.isUnsat()) {
      assertEquals(interpreted.stats().states(), compiled.stats().states());
    }
  }
}
