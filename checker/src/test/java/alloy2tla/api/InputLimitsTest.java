package alloy2tla.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stated limit on input is enforced, and what lies below it works. */
class InputLimitsTest {
  private static final Checker CHECKER = new Checker();

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  @Test
  void aUnionMayBeOfAnyLength() throws IOException {
    assertEquals(
        Verdict.SAT, verdict(load("m.als", "sig A {} run { some A" + " + A".repeat(20_000) + "}")));
  }

  @Test
  void statesMayNestUpToTheLimit() throws IOException {
    Model model =
        load("m.dsh", lines(990, i -> "state S" + i + " {") + "trans t {}" + "}".repeat(990));
    assertEquals(Verdict.UNSAT, verdict(model));
    assertTrue(model.statechart().isPresent());
  }

  /** The parents come first in one order, and the children in the other. */
  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void signaturesNest250Deep(int parent) throws IOException {
    IntFunction<String> chain =
        levels ->
            lines(levels - 1, i -> "sig A%d extends A%d {}".formatted(i, i + parent))
                + "sig A%d {}".formatted(parent < 0 ? 0 : levels);
    assertEquals(Verdict.SAT, verdict(load("m.als", chain.apply(250))));
    assertPastALimit(chain.apply(251));
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void callsNest2000Deep(int callee) throws IOException {
    IntFunction<String> chain =
        calls ->
            lines(calls, i -> "pred p%d { p%d }".formatted(i, i + callee))
                + "pred p%d {} run p%d"
                    .formatted(callee < 0 ? 0 : calls + 1, callee < 0 ? calls : 1);
    assertEquals(Verdict.SAT, verdict(load("m.als", chain.apply(1990))));
    assertPastALimit(chain.apply(2001));
  }

  @Test
  void loadingStopsWhenItIsInterrupted() {
    Thread.currentThread().interrupt();
    try {
      assertThrows(
          CancellationException.class, () -> Programs.load(Source.of("m.als", "sig A {}")));
    } finally {
      Thread.interrupted();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "windows-1252"})
  void aSavedFileMayHaveAnyEncodingOfAModel(String encoding) throws IOException {
    String text = "{\"label\": \"Größe\"}";
    Path file = Files.writeString(folder.resolve("t.json"), text, Charset.forName(encoding));
    assertEquals(text, TextFiles.read(file));
  }

  private void assertPastALimit(String text) {
    InvalidInputException refusal =
        assertThrows(InvalidInputException.class, () -> load("m.als", text));
    assertEquals("E103", refusal.diagnostics().get(0).code());
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(line)
        .collect(Collectors.joining("\n", "", "\n"));
  }

  private Model load(String name, String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve(name), text, UTF_8));
  }

  private static Verdict verdict(Model model) {
    return CHECKER.check(model, model.commands().get(0), Options.DEFAULT).verdict();
  }
}
