package alloy2tla.analyzer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.eval.Observation;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Analyzer as a judge, and the XML that goes to it and comes from it. */
class AnalyzerTest {
  private static final Duration LIMIT = Duration.ofMinutes(1);
  private static final String LAMP =
      "one sig Lamp {} var sig On in Lamp {} fact { no On and always On' != On } run {} for 1"
          + " steps";
  private static final Tuples LIT = Tuples.of(Atom.named("lamp"));

  private static Analyzer load(String model) throws AnalyzerException {
    return Analyzer.load(Path.of("m.als"), model, false);
  }

  private static Observation blinking(int loop) {
    return new Observation(
        Map.of("Lamp", LIT),
        List.of(Map.of("On", Tuples.empty(1)), Map.of("On", LIT)),
        OptionalInt.of(loop));
  }

  @Test
  void aLassoBeyondTheCommandsStepsIsAccepted() throws AnalyzerException {
    assertTrue(load(LAMP).accepts(0, blinking(0), LIMIT));
  }

  @Test
  void aLassoWithTheWrongLoopIsRefused() throws AnalyzerException {
    assertFalse(load(LAMP).accepts(0, blinking(1), LIMIT));
  }

  @Test
  void aBrokenMultiplicityIsRefused() throws AnalyzerException {
    Observation noImage =
        new Observation(Map.of("A", LIT, "A.f", Tuples.empty(2)), List.of(), OptionalInt.empty());
    assertFalse(load("sig A { f: one A } run {}").accepts(0, noImage, LIMIT));
    assertTrue(load("sig A { f: lone A } run {}").accepts(0, noImage, LIMIT));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "open util/ordering[A] sig A { n: Int, s: String } one sig B extends A {} sig C in A {} run"
            + " { some C and A.s = \"<&\" }",
        "var sig A { var f: set A } run { no A and after (some f and after no A) }"
      })
  void ourXmlIsReadByTheAnalyzerAndByUs(String model) throws AnalyzerException, IOException {
    Observation observation = load(model).solve(0, LIMIT).orElseThrow();
    Program program = Programs.load(Source.of("m.als", model));
    Problem problem = program.problem(0);
    String xml = InstanceWriter.write(program, problem, observation, Map.of(), Optional.empty());
    A4Solution loaded = A4SolutionReader.read(null, new XMLNode(new StringReader(xml)));
    assertEquals(observation.length(), loaded.getTraceLength());
    Observation again = InstanceReader.read(xml);
    assertEquals(observation.loop(), again.loop());
    for (int state = 0; state < observation.length(); state++) {
      for (View view : problem.views()) {
        assertEquals(
            observation.value(view.name(), state).orElseThrow(),
            again.value(view.name(), state).orElseThrow());
      }
      for (var sig : loaded.getAllReachableSigs()) {
        if (!sig.builtin) {
          assertEquals(
              observation.value(Labels.sig(sig.label), state).orElseThrow().size(),
              loaded.eval(sig, state).size());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<alloy/>",
        "<alloy><instance tracelength='3'/></alloy>",
        "<alloy><instance><field parentID='9'/></instance></alloy>",
        "<!DOCTYPE a [<!ENTITY e 'x'>]><alloy/>"
      })
  void badXmlIsRefused(String xml) {
    assertThrows(IOException.class, () -> InstanceReader.read(xml));
  }
}
