package alloy2tla.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A model saved in each of the ways that editors have gives the clean file's result. */
class SavedFormsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"review_bug.als", "crossing.dsh"})
  void eachFormGivesTheCleanResult(String name) throws IOException {
    String text = Files.readString(Path.of("testdata/tutorial", name));
    Map<String, byte[]> forms = new LinkedHashMap<>();
    forms.put("mark " + name, ("\uFEFF" + text).getBytes(UTF_8));
    forms.put("big " + name, text.getBytes(UTF_16));
    forms.put("little " + name, ("\uFEFF" + text.replace("\n", "\r\n")).getBytes(UTF_16LE));
    forms.put("latin " + name, (text + "-- d\u00e9j\u00e0 vu\n").getBytes(ISO_8859_1));
    forms.put("mac " + name, text.replace('\n', '\r').replace("  ", "\t").getBytes(UTF_8));
    forms.put(
        "pasted " + name, text.replace(' ', '\u00a0').replace('\'', '\u2019').getBytes(UTF_8));
    forms.put(OutputTest.hostileName() + name.toUpperCase(Locale.ROOT), text.getBytes(UTF_8));
    String clean = result(Path.of("testdata/tutorial", name));
    assertTrue(clean.contains("counterexample"), clean);
    for (Map.Entry<String, byte[]> form : forms.entrySet()) {
      assertEquals(
          clean,
          result(Files.write(folder.resolve(form.getKey()), form.getValue())),
          form.getKey());
    }
  }

  @Test
  void aSavedTraceOpensInUtf16() throws IOException {
    Path model = Path.of("testdata/tutorial/review_bug.als");
    Path trace = folder.resolve("trace.json");
    Run.of("check", model, "-c", 0, "--save-trace", trace).exits(1);
    Run clean = Run.of("check", model, "-c", 0, "--instance", trace);
    Files.writeString(trace, Files.readString(trace), UTF_16);
    Run wide = Run.of("check", model, "-c", 0, "--instance", trace);
    assertEquals("", wide.err());
    assertEquals(clean.status(), wide.status());
  }

  private static String result(Path model) {
    Run run = Run.of("check", model, "-c", 0, "--workers", 1);
    return run.status() + run.err() + run.out().replaceAll("[\\d.]+ s\\)", "");
  }
}
