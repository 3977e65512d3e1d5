package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the HTML report is given to show. The tests of {@code .ci/page} use it in browsers. */
class HtmlTest {
  @TempDir Path folder;

  /** The one trace is A, B, C, and then back to B. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "always S.at != C; in state 2; null",
        "always not go; on step 2; 2",
        "always (go implies S.at = A); on step 2; 2",
        "always (go implies S.at = A else some S); on step 2; 2",
        "always (S.at = B implies after S.at = A); on step 2; 2",
        "always all p: S.at' | p != C; on step 2; 2",
        "always (S.at = C implies after S.at = A); on the step that closes the loop; 3",
        "start implies always S.at != C; in state 2; null",
        "eventually always S.at' = S.at; in state 0; null"
      })
  void thePageAndTheTextBlameTheSameStep(String claim, String moment, String step)
      throws IOException {
    String ring = Files.readString(Path.of("testdata/report/ring.als"));
    Path model = Files.writeString(folder.resolve("m.als"), ring + "check Claim { " + claim + " }");
    Run.of("check", model, "-c", "Claim", "--html", page())
        .exits(1)
        .prints("the check fails " + moment);
    JsonObject cause = first(first(shown(), "results"), "traces").getAsJsonObject("cause");
    assertEquals(step, cause.get("step").toString());
  }

  @ParameterizedTest
  @CsvSource({
    "check, sig A { f: B }, m.als:1:12",
    "simulate, sig A { f: B }, m.als:1:12",
    "check, sig A {}, no command"
  })
  void anErrorReplacesThePage(String verb, String text, String message) throws IOException {
    Run.of("check", "testdata/report/ring.als", "--html", page()).exits(1);
    Path model = Files.writeString(folder.resolve("m.als"), text);
    Run.of(verb, model, "-c", "Home", "--html", page()).exits(2).tells(message);
    assertTrue(shown().getAsJsonArray("results").isEmpty());
    assertTrue(first(shown(), "errors").get("message").getAsString().contains(message));
  }

  @Test
  void aModelsTextIsOnlyInTheData() throws IOException {
    Path model =
        Files.writeString(folder.resolve(OutputTest.hostileName()), OutputTest.HOSTILE_MODEL);
    Run.of("check", model, "--html", page()).exits(1);
    assertFalse(Files.readString(page()).contains("<img src=x"));
    assertEquals(
        OutputTest.HOSTILE_MODEL,
        shown().getAsJsonObject("sources").get(model.toString()).getAsString());
  }

  private Path page() {
    return folder.resolve("report.html");
  }

  /** The data of the page's one model. */
  private JsonObject shown() throws IOException {
    String text = Files.readString(page());
    int start = text.indexOf('>', text.indexOf("<script id=\"data\"")) + 1;
    String data = text.substring(start, text.indexOf("</script>", start));
    return first(JsonParser.parseString(data).getAsJsonObject(), "models");
  }

  private static JsonObject first(JsonObject object, String list) {
    return object.getAsJsonArray(list).get(0).getAsJsonObject();
  }
}
