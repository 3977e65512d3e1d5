package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** Files are written whole, only over our own, and with the user's text as text. */
class OutputTest {
  static final String HOSTILE_NAME = "é \"q\" \\ <!-- & '.als";
  static final String HOSTILE_MODEL =
      """
      one sig Note { var text: one String }
      // </script><script>document.title = "broken"</script> ]]> *)
      pred write { Note.text' = "</script><img src=x onerror=alert(1)> \\" \\\\ &amp; ]]> *)" }
      fact { Note.text = "{{data}} $1" and always write }
      check Still { always text' = text }
      """;

  private static final String LIBRARY = "testdata/example/library.als";

  @TempDir Path folder;

  @Test
  void translateWritesOverItsOwnFilesOnly() throws IOException {
    Run.of("translate", LIBRARY, "-o", folder).exits(0).prints("library_0_OneHolder.tla");
    Run.of("translate", LIBRARY, "-o", folder).exits(0);
    Path module = folder.resolve("library_0_OneHolder.tla");
    Path mine = Files.writeString(folder.resolve("library_0_OneHolder.cfg"), "mine");
    Files.delete(module);
    Run.of("translate", LIBRARY, "-o", folder).exits(2).tells("--force");
    assertEquals("mine", Files.readString(mine));
    assertFalse(Files.exists(module));
    Run.of("translate", LIBRARY, "-o", folder, "--force").exits(0);
    assertTrue(Files.readString(mine).contains("SPECIFICATION"));
  }

  @Test
  void commandsShareTheModuleOfTheirSystem() throws IOException {
    for (int again = 0; again < 2; again++) {
      Run.of("translate", "testdata/spec/mutex.als", "--spec", "-o", folder).exits(0);
    }
    assertTrue(Files.readString(folder.resolve("mutex.tla")).contains("Spec == Init"));
    assertTrue(
        Files.readString(folder.resolve("mutex_0_Exclusion.tla")).contains("EXTENDS mutex\n"));
    assertTrue(Files.readString(folder.resolve("mutex_1_Served.tla")).contains("EXTENDS mutex\n"));
  }

  @Test
  void aReportIsNeverWrittenOverAModel() throws IOException {
    Path model = Files.copy(Path.of(LIBRARY), folder.resolve("m.als"));
    assertEquals("", Run.of("check", model, "--html", model).exits(2).tells("--force").out());
    assertEquals(-1, Files.mismatch(model, Path.of(LIBRARY)));
  }

  @Test
  void ifOneFileCannotBeWrittenNoneIs() throws IOException {
    Path blocker = Files.writeString(folder.resolve("file"), "x");
    Run.of(
            "check",
            LIBRARY,
            "--html",
            folder.resolve("r.html"),
            "--junit",
            blocker.resolve("r.xml"))
        .exits(2)
        .tells("cannot write the file");
    assertEquals(List.of("file"), List.of(folder.toFile().list()));
  }

  @Test
  void hostileTextStaysTextInEveryFormat() throws Exception {
    Path model = Files.writeString(folder.resolve(hostileName()), HOSTILE_MODEL);
    Object[] arguments = {
      "check",
      model,
      "--json",
      "--xml",
      folder.resolve("t.xml"),
      "--junit",
      folder.resolve("j.xml"),
      "--itf",
      folder.resolve("t.itf"),
      "--dot",
      folder.resolve("t.dot"),
      "--save-trace",
      folder.resolve("t.json")
    };
    Run.of(arguments).exits(1);
    // Each file is known as our own the second time.
    Run run = Run.of(arguments).exits(1);
    String atom =
        run.result(0)
            .getAsJsonArray("traces")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("states")
            .get(1)
            .getAsJsonObject()
            .getAsJsonObject("values")
            .getAsJsonArray("Note.text")
            .get(0)
            .getAsJsonArray()
            .get(1)
            .getAsString();
    assertTrue(atom.startsWith("\"</script><img") && atom.endsWith("&amp; ]]> *)\""), atom);
    assertEquals(model.toString(), run.json().get("model").getAsString());

    Document junit = xml("j.xml");
    assertEquals(
        model.toString(),
        junit
            .getElementsByTagName("testsuite")
            .item(0)
            .getAttributes()
            .getNamedItem("name")
            .getNodeValue());
    assertTrue(junit.getElementsByTagName("failure").item(0).getTextContent().contains(atom));
    var atoms = xml("t.xml").getElementsByTagName("atom");
    assertTrue(
        IntStream.range(0, atoms.getLength())
            .anyMatch(
                i ->
                    atoms
                        .item(i)
                        .getAttributes()
                        .getNamedItem("label")
                        .getNodeValue()
                        .equals(atom)));

    JsonObject itf =
        JsonParser.parseString(Files.readString(folder.resolve("t.itf"))).getAsJsonObject();
    assertEquals("[\"Note\",\"Note.text\"]", itf.get("vars").toString());
    assertEquals(
        atom,
        itf.getAsJsonArray("states")
            .get(1)
            .getAsJsonObject()
            .getAsJsonObject("Note.text")
            .getAsJsonArray("#set")
            .get(0)
            .getAsJsonObject()
            .getAsJsonArray("#tup")
            .get(1)
            .getAsString());
    Run.typing("Note.text\n", "simulate", model, "--trace", folder.resolve("t.json"))
        .exits(0)
        .prints("Note.text\n" + atom);

    String drawn =
        Programs.output(
            folder,
            List.of(Programs.required("dot"), "-Tjson", folder.resolve("t.dot").toString()));
    assertTrue(texts(JsonParser.parseString(drawn)).anyMatch(atom::equals), drawn);
  }

  @Test
  void hostileTextGivesAModuleThatSanyAccepts() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve(hostileName()),
            HOSTILE_MODEL.replace(
                "check Still { always text' = text }", "check Written { always some text }"));
    Path out = folder.resolve("out");
    String module =
        Run.of("translate", model, "-o", out)
            .exits(0)
            .out()
            .lines()
            .findFirst()
            .orElseThrow()
            .replaceFirst(": check.*", "");
    String tlc =
        Path.of(tlc2.TLC.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    assertTrue(
        Programs.java(folder, tlc, "tla2sany.SANY", module)
            .lines()
            .noneMatch(line -> line.toLowerCase(Locale.ROOT).contains("error")));
  }

  /** A JVM that starts in the C locale cannot name a file with an accent. */
  static String hostileName() {
    return "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        ? HOSTILE_NAME
        : HOSTILE_NAME.replace('é', 'e');
  }

  private Document xml(String name) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(Files.newInputStream(folder.resolve(name)));
  }

  /** The texts that Graphviz draws. */
  private static Stream<String> texts(JsonElement element) {
    if (element.isJsonArray()) {
      return element.getAsJsonArray().asList().stream().flatMap(OutputTest::texts);
    }
    return !element.isJsonObject()
        ? Stream.empty()
        : element.getAsJsonObject().entrySet().stream()
            .flatMap(
                entry ->
                    entry.getKey().equals("text")
                        ? Stream.of(entry.getValue().getAsString())
                        : texts(entry.getValue()));
  }
}
