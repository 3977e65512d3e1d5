package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The choice of engine, and how reports name it. */
class EnginesTest {
  @TempDir Path folder;
  private Path counter = Path.of("");

  @BeforeEach
  void writeModel() throws IOException {
    counter =
        Files.writeString(
            folder.resolve("counter.als"),
            """
        one sig C { var n: Int }
        pred up { C.n < 5 and C.n' = plus[C.n, 1] }
        pred rest { C.n = 5 and C.n' = 5 }
        pred reset { C.n = 7 and C.n' = 0 }
        fact { C.n = 0 and always (up or rest or reset) }
        check Holds { always C.n < 6 }
        check Breaks { always C.n != 3 }
        check Vacuous { (always eventually up) implies eventually C.n = 6 }
        """);
  }

  private static String text(JsonObject object, String key) {
    return object.get(key).getAsString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tlc", "sat"})
  void eachEngineAloneGivesTheVerdictsAndTheVacuityNotes(String engine) {
    Run run = Run.of("check", counter, "--engine", engine, "--json").exits(1);
    for (int command = 0; command < 3; command++) {
      assertEquals(engine, text(run.result(command), "engine"));
      assertEquals(command == 1 ? "sat" : "unsat", text(run.result(command), "verdict"));
    }
    assertEquals("never taken in this scope: reset", text(run.result(0), "notes"));
    assertTrue(text(run.result(2), "notes").endsWith("allow no infinite trace"));
  }

  @Test
  void aProofByTheSolverCountsNoStates() {
    Run run = Run.of("check", counter, "-c", "Holds", "--engine", "sat", "--explain").exits(0);
    run.prints("no counterexample (IC3, ").tells("IC3 answered unsat");
    assertFalse(run.out().contains("state") || run.err().contains("TLC"), run::toString);
  }

  @Test
  void aStaticCommandStartsNoTlc() throws IOException {
    Path model = Files.writeString(folder.resolve("m.als"), "sig A {} run { some A }");
    Run.of("check", model, "--explain").exits(0).prints("(SAT, ").tells("TLC was not started");
    Run.of("check", model, "--engine", "tlc").exits(0).prints("(TLC, ");
  }

  @ParameterizedTest
  @CsvSource({"--encoding, plain", "--configs, sat", "--instances, 2"})
  void someFlagsKeepToTlc(String flag, String value) {
    Run run = Run.of("check", counter, "-c", "Breaks", flag, value, "--explain").exits(1);
    assertFalse(run.prints("(TLC, ").err().contains("IC3"));
  }

  @Test
  void whatTheSolverCannotDoIsUnknown() {
    Run.of("check", counter, "-c", "Breaks", "--engine", "sat", "--instances", 2)
        .exits(3)
        .prints("a search for several traces needs the engine tlc");
  }

  @Test
  void aCrossCheckHearsBothEngines() {
    Run run = Run.of("check", counter, "--cross-check", "--json").exits(1);
    for (int command = 0; command < 3; command++) {
      assertTrue(run.result(command).get("notes").toString().contains("and TLC agree"));
    }
    Run.of("check", counter, "--cross-check", "--engine", "tlc").exits(2).tells("both engines");
  }

  @Test
  void aComparisonNamesOurEngineBesideTheVerdict() {
    Run run = Run.of("compare", counter, "-c", "Breaks", "--engine", "sat", "--json").exits(0);
    JsonObject model = run.json().getAsJsonArray("models").get(0).getAsJsonObject();
    JsonObject ours =
        model.getAsJsonArray("results").get(0).getAsJsonObject().getAsJsonObject("tlc");
    assertEquals("sat", text(ours, "engine"));
  }

  @Test
  void theSolverExploresToTheSameStepsAsTlc() {
    JsonObject byTlc = Run.of("explore", counter, "--json").exits(0).json();
    JsonObject bySolver = Run.of("explore", counter, "--engine", "sat", "--json").exits(3).json();
    assertEquals(byTlc.get("transitions"), bySolver.get("transitions"));
    assertEquals("reset", text(byTlc, "never_taken"));
    assertEquals("reset", text(bySolver, "never_taken"));
  }
}
