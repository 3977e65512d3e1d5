package alloy2tla.checker.decode;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.Translation;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The files that {@code translate} writes, run by TLC with no Java of ours in any operator's place.
 */
class TranslatedModulesTest {
  private static final Path GOLDEN = Path.of("testdata", "golden");
  private static final Tlc TLC = new Tlc();

  @AfterAll
  static void stop() {
    TLC.close();
  }

  /** With {@code RENEW_GOLDEN} set in the environment, writes the files anew. */
  @ParameterizedTest
  @CsvSource({"library.als, 0", "oven.dsh, 0"})
  void outputIsTheGoldenText(String model, int command) throws IOException {
    Translation translation =
        translate(Source.read(Path.of("testdata", "example", model)), command);
    for (Map.Entry<String, String> file : translation.files().entrySet()) {
      if (System.getenv("RENEW_GOLDEN") != null) {
        Files.writeString(GOLDEN.resolve(file.getKey()), file.getValue());
      }
      assertEquals(Files.readString(GOLDEN.resolve(file.getKey())), file.getValue());
    }
  }

  /** The Alloy verdicts are the Analyzer's. */
  @ParameterizedTest
  @CsvSource({
    "example/library.als, 0, false",
    "example/oven.dsh, 0, false",
    "example/oven.dsh, 2, true",
    "bench/ring/ring.als, 3, true",
    "bench/ring/ring.als, 6, false",
    "bench/queue/queue.als, 6, true",
    "bench/chairs/chairs.als, 0, false"
  })
  void tlcAloneGivesTheVerdict(String model, int command, boolean sat) {
    assertEquals(sat, isViolated(translate(Source.read(Path.of("testdata", model)), command)));
  }

  @Test
  void awkwardNamesAndStringsAreOnlyText() {
    String text =
        """
        sig A { UNION: set WF_é, Len: lone String }
        sig WF_é { α: one A }
        one sig Init, NoAtom, CONSTANT extends A {}
        pred Reach[A: WF_é] { A.α.Len = "*) \\"$x$\\" \\\\ ====" }
        run Next { some TRUE: Init.UNION | Reach[TRUE] } for 3 but 1 WF_é
        """;
    Translation translation = translate(Source.of("1 (*ö*).als", text), 0);
    assertTrue(
        translation.files().values().stream().flatMapToInt(String::chars).allMatch(c -> c < 128));
    assertTrue(isViolated(translation));
  }

  /** With 18 atoms, {@code #B = 2} would also hold of all of them. */
  @ParameterizedTest
  @CsvSource({"some B, false", "#B = 2, true", "#B > #A, true"})
  void aCountLimitsTheScopesThatTheModuleAssumes(String goal, boolean limited) {
    Translation translation =
        translate(Source.of("m.als", "sig A {} sig B in A {} run { " + goal + " } for 3"), 0);
    String module = Objects.requireNonNull(translation.files().get(translation.module() + ".tla"));
    assertTrue(module.contains("edit the .cfg"), module);
    assertEquals(limited, module.contains("ASSUME Cardinality(A_set) \\in 1..7"), module);
  }

  private static Translation translate(Source source, int command) {
    return Translation.of(Programs.load(source).problem(command), Settings.DEFAULT);
  }

  private static boolean isViolated(Translation translation) {
    return StockTlc.isViolated(TLC, translation.module(), translation.files());
  }
}
