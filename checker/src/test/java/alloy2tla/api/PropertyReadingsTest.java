package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertAll;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Commands that are rewritten before the search: over snapshots, in CTL, and of TCMC models. */
class PropertyReadingsTest {
  private static final Checker CHECKER = new Checker();

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  static List<Path> models() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("testdata/properties"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("models")
  void eachCommandHasTheVerdictThatItExpects(Path file) {
    Model model = Model.load(file);
    assertAll(
        model.commands().stream()
            .map(
                command ->
                    () -> {
                      Result result = CHECKER.check(model, command, Options.DEFAULT.withWorkers(1));
                      assertEquals(
                          command.expected(),
                          result.verdict(),
                          () -> command.label() + ": " + result.reason());
                    }));
  }
}
