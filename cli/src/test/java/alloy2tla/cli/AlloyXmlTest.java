package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.alloy4.XMLNode;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Solution;
import edu.mit.csail.sdg.translator.A4SolutionReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code --xml} writes, as the Analyzer's evaluator and visualiser read it. */
class AlloyXmlTest {
  @TempDir Path folder;

  /** The evaluator has only the XML to go by: it parses the sources that it finds there. */
  private record Evaluator(CompModule module, A4Solution solution) {
    static Evaluator open(Path file) throws IOException {
      XMLNode xml = new XMLNode(file.toFile());
      Map<String, String> sources = new HashMap<>();
      xml.getChildren("source")
          .forEach(
              each -> sources.put(each.getAttribute("filename"), each.getAttribute("content")));
      String main = xml.getChildren("instance").iterator().next().getAttribute("filename");
      assertTrue(sources.containsKey(main), main);
      CompModule module = CompUtil.parseEverything_fromFile(A4Reporter.NOP, sources, main);
      A4Solution solution = A4SolutionReader.read(module.getAllReachableSigs(), xml);
      solution.getAllSkolems().forEach(skolem -> module.addGlobal(skolem.label, skolem));
      return new Evaluator(module, solution);
    }

    void findsTheCommandTrue() {
      assertEquals(true, solution.eval(module.getAllCommands().get(0).formula));
    }

    void findsTrue(String formula) {
      assertEquals(
          true, solution.eval(CompUtil.parseOneExpression_fromString(module, formula)), formula);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          subset_static.als # E = B + C and some B and p[$p_x]
          twoords.als       # one first and first.next = last and S.b = last
          meta.als          # A$f.value = f and A$.value = A and A$.fields = A$f and static$ = A$ + A$f
          nl.als            # N.t = "a\\nb"
          empty_state.als   # some A and no A'
          log.als           # seq/Int = 0 + 1 and Log.entries'' = 0->Stop + 1->Start
          """)
  void theCommandIsTrueOfItsInstanceWhichFitsTheModel(String name, String formula)
      throws IOException {
    Path model = Path.of("testdata", "formats", name);
    Evaluator evaluator = Evaluator.open(written(model));
    evaluator.findsTheCommandTrue();
    evaluator.findsTrue(formula);
    Run.of("check", model, "--instance", folder.resolve("t.xml")).exits(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "enum E { X, Y, Z } one sig S { e: E } run { S.e = Y.next and X = first }",
        "one sig S { s: String } run { S.s != \"unused\" and S.s = \"\t<😀>\" }",
        "open util/ordering[A] as a open util/ordering[B] as b sig A, B {} one sig S { u: set univ }"
            + " run { S.u = univ and some a/last.(a/prev) and some b/next }",
        "sig A {} run { no Int and some A } for 2 but 0 Int",
        "var sig A { var f: set A } var sig B in A + Int {} run { no f and eventually (some A$f.value"
            + " and some B - A) and A$ in var$ }",
        "sig A { s: seq A } run { #A.s.inds = 5 and no 5 & seq/Int } for 2 but 5 seq"
      })
  void whatNoViewShowsIsThereToo(String text) throws IOException {
    Evaluator.open(written(Files.writeString(folder.resolve("m.als"), text))).findsTheCommandTrue();
  }

  @Test
  void theXmlOutlivesTheFilesOfTheModel() throws IOException {
    Path module =
        Files.writeString(
            folder.resolve("boxes.als"),
            "module boxes[T]\nprivate sig Box { item: T }\nfact { some Box }");
    Path model =
        Files.writeString(
            folder.resolve("m.als"),
            "open boxes[A]\nsig A {}\ncheck { all r: A -> A | some r } for 2");
    Path xml = written(model);
    Files.delete(module);
    Files.delete(model);
    Evaluator.open(xml).findsTrue("some A and no A.$r");
  }

  @ParameterizedTest
  @ValueSource(strings = {"formats/queue.dsh", "formats/twoords.als", "formats/meta.als"})
  void theVisualiserNeedsNoModel(String model) throws IOException {
    A4Solution solution =
        A4SolutionReader.read(null, new XMLNode(written(Path.of("testdata", model)).toFile()));
    assertTrue(solution.getAllAtoms().iterator().hasNext());
  }

  private Path written(Path model) {
    Path xml = folder.resolve("t.xml");
    Run.of("check", model, "--xml", xml).tells("wrote");
    return xml;
  }
}
