package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.api.Progress;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Help, refusals and diagnostics: all that needs no search. */
class UsageTest {
  private static final String LIBRARY = "testdata/example/library.als";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "translate",
        "explore",
        "lint",
        "compare",
        "simulate",
        "worker",
        "keys",
        "completion"
      })
  void eachVerbIsListedAndHasHelpWithExamples(String verb) {
    Run.of("--help").exits(0).prints("\n  " + verb + " ");
    Run.of(verb, "--help").exits(0).prints("Examples:").prints("alloy2tla " + verb);
  }

  @Test
  void versionNamesTheProduct() {
    Run.of("--version").exits(0).prints("alloy2tla ");
  }

  @Test
  void completionIsAScriptThatKnowsTheFlags() throws Exception {
    Run run = Run.of("completion").exits(0).prints("--timeout").prints("simulate");
    Path script = Files.writeString(folder.resolve("complete.bash"), run.out());
    assertEquals(
        "", Programs.output(folder, List.of(Programs.required("bash"), "-n", script.toString())));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chek MODEL | check",
        "check | MODEL",
        "check MODEL --timout 3 | --timeout",
        "check MODEL --timeout 0 | above 0",
        "check MODEL --timeout NaN | above 0",
        "check MODEL --workers 0 | at least 1 worker",
        "check MODEL --depth -1 | negative",
        "check MODEL --recursion -1 | from 0",
        "check MODEL --memory lots | such as 512m",
        "check MODEL --memory 1m | at least 32m",
        "check MODEL --instances 0 | from 1",
        "check MODEL --encoding fast | PLAIN",
        "check MODEL -c 7 | it has 0 OneHolder",
        "check MODEL -c Two* | no command 'Two*'",
        "check MODEL --lib nowhere | nowhere: error: there is no such folder",
        "check MODEL --props nowhere.ver | nowhere.ver: error: there is no such file",
        "check MODEL --html same --junit same | one file",
        "check MODEL --html testdata | it is a folder",
        "check MODEL --instance LICENSE | cannot read the instance",
        "check nowhere.als | nowhere.als: error: there is no such file",
        "check .ci | holds no .als",
        "check MODEL --core --inductive | only one of",
        "check MODEL --fair t | Dash+ models only",
        "check MODEL --resume | needs --checkpoint",
        "check MODEL --serve 7070 | HOST:PORT",
        "check testdata/tutorial/review.als --checkpoint nowhere | one command",
        "check MODEL --instance LICENSE --checkpoint nowhere | do not go with --instance",
        "worker 127.0.0.1:0 | cannot be 0",
        "translate MODEL | --output",
        "compare MODEL --scope 2 | as they are written",
        "compare MODEL --baseline LICENSE | cannot read the baseline",
        "simulate MODEL --trace LICENSE | not a trace",
        "simulate MODEL --walks 0 | from 1"
      })
  void badUsageIsRefusedWithItsCause(String line, String cause) {
    Run run =
        Run.of((Object[]) line.replace(" MODEL", " " + LIBRARY).split(" ")).exits(2).tells(cause);
    assertEquals("", run.out());
  }

  @Test
  void noVerbGivesTheUsage() {
    Run.of().exits(2).tells("Usage: alloy2tla");
  }

  @Test
  void anErrorHasItsPlaceItsLineAndACaret() throws IOException {
    Path model = Files.writeString(folder.resolve("m.als"), "sig Node {}\nfact { some Nod }\n");
    Run.of("check", model)
        .exits(2)
        .tells(model + ":2:13: error: ")
        .tells("\n  fact { some Nod }\n              ^^^\n");
  }

  @Test
  void lintGivesRangesAsJsonForEachModelOfAFolder() throws IOException {
    Files.writeString(folder.resolve("good.als"), "sig A {}\nrun { some A }\n");
    Path bad =
        Files.writeString(
            Files.createDirectory(folder.resolve("sub")).resolve("BAD.ALS"),
            "sig Node {}\nfact { some Nod }\n");
    Files.writeString(
        Files.createDirectory(folder.resolve(".hidden")).resolve("skipped.als"), "nonsense");
    JsonArray found =
        Run.of("lint", folder, "--json").exits(2).json().getAsJsonArray("diagnostics");
    assertEquals(1, found.size());
    JsonObject error = found.get(0).getAsJsonObject();
    assertEquals(
        List.of(bad.toString(), "error", "E201", "2", "13", "2", "16"),
        Stream.of("file", "severity", "code", "line", "column", "end_line", "end_column")
            .map(key -> error.get(key).getAsString())
            .toList());
  }

  @Test
  void lintAppliesEachScope() {
    Run.of("lint", "testdata/alloy/invalid/scope_missing.als").exits(2).tells("[E401]");
  }

  @Test
  void modulesAreFoundInLibraryFolders() throws IOException {
    Path library = Files.createDirectory(folder.resolve("lib"));
    Files.writeString(library.resolve("parts.als"), "module parts\nsig Part {}\n");
    Path model = Files.writeString(folder.resolve("m.als"), "open parts\nrun { some Part }\n");
    Run.of("lint", model).exits(2);
    Run.of("lint", model, "--lib", library).exits(0).prints("0 errors");
  }

  @Test
  void colourIsForTerminalsAndHonoursNoColor() {
    Object[] failing = {"lint", "nowhere.als"};
    assertTrue(Run.on(true, Map.of(), "", failing).err().contains("\u001b[31m"));
    assertFalse(Run.on(true, Map.of("NO_COLOR", "1"), "", failing).err().contains("\u001b["));
    assertFalse(Run.of(failing).err().contains("\u001b["));
    Run.of("lint", "nowhere.als", "--color", "always").tells("\u001b[31m");
  }

  @Test
  void theProgressLineHasStatesRateDepthAndQueue() {
    assertEquals(
        "Safe: 12,000 states, 6,000/s, depth 7, queue 1,500",
        ProgressLine.text("Safe", new Progress(12_000, 7, 1500), Duration.ofSeconds(2)));
  }

  @Test
  void aWatcherRunsAgainOnceAFileChanges() throws IOException {
    Path model = Files.writeString(folder.resolve("m.als"), "sig A {}");
    List<Long> sizes = new ArrayList<>();
    Terminal quiet =
        new Terminal(
            Reader.nullReader(), Writer.nullWriter(), Writer.nullWriter(), false, Map.of());
    Status last =
        new Watcher(List.of(folder))
            .repeat(
                () -> {
                  sizes.add(model.toFile().length());
                  if (sizes.size() == 1) {
                    assertDoesNotThrow(() -> Files.writeString(model, "sig AB {}"));
                  } else {
                    Thread.currentThread().interrupt();
                  }
                  return Status.OK;
                },
                quiet);
    assertTrue(Thread.interrupted());
    assertEquals(List.of(8L, 9L), sizes);
    assertEquals(Status.OK, last);
  }
}
