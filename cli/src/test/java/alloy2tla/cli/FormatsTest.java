package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Each report meets what its readers ask of it, and shows a sequence as one. */
class FormatsTest {
  private static final Path MODELS = Path.of("testdata", "formats");

  @TempDir Path folder;

  /** Apalache wants a type for just the variables, and just those in each state, of that type. */
  @ParameterizedTest
  @ValueSource(strings = {"subset_static.als", "log.als", "queue.dsh", "mixed.als"})
  void itfIsTypedAsApalacheRequires(String model) throws IOException {
    Path file = folder.resolve("t.itf.json");
    Run.of("check", MODELS.resolve(model), "--itf", file).tells("wrote");
    JsonObject itf = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    JsonObject types = itf.getAsJsonObject("#meta").getAsJsonObject("varTypes");
    Set<String> vars =
        itf.getAsJsonArray("vars").asList().stream()
            .map(JsonElement::getAsString)
            .collect(Collectors.toSet());
    assertFalse(vars.isEmpty());
    assertEquals(vars, types.keySet());
    for (JsonElement each : itf.getAsJsonArray("states")) {
      JsonObject state = each.getAsJsonObject();
      state.remove("#meta");
      assertEquals(vars, state.keySet());
      vars.forEach(name -> assertHasType(types.get(name).getAsString(), state.get(name)));
    }
  }

  private static void assertHasType(String type, JsonElement value) {
    if (type.startsWith("Set(")) {
      for (JsonElement member : value.getAsJsonObject().getAsJsonArray("#set")) {
        assertHasType(type.substring(4, type.length() - 1), member);
      }
    } else if (type.startsWith("<<")) {
      List<String> columns = List.of(type.substring(2, type.length() - 2).split(", "));
      JsonArray tuple = value.getAsJsonObject().getAsJsonArray("#tup");
      assertEquals(columns.size(), tuple.size());
      IntStream.range(0, tuple.size()).forEach(i -> assertHasType(columns.get(i), tuple.get(i)));
    } else {
      assertEquals(
          type, value.isJsonObject() && value.getAsJsonObject().has("#bigint") ? "Int" : "Str");
    }
  }

  @Test
  void severalItfFilesKeepTheEndingThatTheViewerOpens() throws IOException {
    Path model = Files.writeString(folder.resolve("m.als"), "sig A {} run One {} run Two {}");
    Run.of("check", model, "--itf", folder.resolve("out/t.itf.json")).exits(0);
    assertEquals(
        Set.of("t_0_One.itf.json", "t_1_Two.itf.json"),
        Set.of(folder.resolve("out").toFile().list()));
  }

  /** Jenkins takes what follows the last dot for the class, and the rest for the package. */
  @Test
  void aJunitClassIsNamedAfterItsFile() throws Exception {
    Run.of("check", MODELS.resolve("meta.als"), "--junit", folder.resolve("j.xml")).exits(0);
    assertEquals("testdata/formats.meta_als", cases().get(0).getAttribute("classname"));
  }

  @Test
  void changesToCommandsOfOneLabelAreCasesOfTheirOwn() throws Exception {
    String commands = " pred p { some A } run p for 1 run p for 2";
    Path model = Files.writeString(folder.resolve("m.als"), "sig A {}" + commands);
    Path baseline = folder.resolve("baseline.json");
    Run.of("compare", model, "--save", baseline).exits(0);
    Files.writeString(model, "sig A {} fact { no A }" + commands);
    Run.of("compare", model, "--baseline", baseline, "--junit", folder.resolve("j.xml")).exits(1);
    Set<String> names = new HashSet<>();
    cases().forEach(each -> names.add(each.getAttribute("classname") + each.getAttribute("name")));
    assertEquals(4, names.size(), names::toString);
  }

  private List<Element> cases() throws Exception {
    NodeList cases =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(folder.resolve("j.xml").toFile())
            .getElementsByTagName("testcase");
    return IntStream.range(0, cases.getLength()).mapToObj(i -> (Element) cases.item(i)).toList();
  }

  @Test
  void graphvizDrawsAnEmptyStateWithItsLoopMark() throws Exception {
    assertTrue(drawn("empty_state.als").contains(">state 1 (the loop starts here)</text>"));
  }

  @Test
  void graphvizDrawsABufferAsOneNode() throws Exception {
    String picture = drawn("queue.dsh");
    assertTrue(picture.contains(">[Job$0, Job$0]</text>"), picture);
    assertTrue(picture.contains(">Shop/queue is full: Job$0 is dropped</text>"), picture);
  }

  private String drawn(String model) throws Exception {
    Path file = folder.resolve("t.dot");
    Run.of("check", MODELS.resolve(model), "--dot", file).tells("wrote");
    return Programs.output(folder, List.of(Programs.required("dot"), "-Tsvg", file.toString()));
  }

  /** Newer releases of TLC extend the module that they check with others, as is done here. */
  @Test
  void aModuleLeavesFreeTheNamesOfNewerTlc() throws Exception {
    Run.of("translate", MODELS.resolve("names.als"), "-o", folder).exits(0);
    Files.writeString(
        folder.resolve("Checked.tla"),
        """
        ---- MODULE Checked ----
        EXTENDS names_0_check_1
        Trace == TRUE
        CounterExample == TRUE
        ToJson(value) == TRUE
        POSTCONDITIONS == TRUE
        ====
        """);
    String tlc =
        Path.of(tlc2.TLC.class.getProtectionDomain().getCodeSource().getLocation().toURI())
            .toString();
    String said =
        Programs.java(
            folder,
            tlc,
            "-DTLA-Library=" + folder,
            "tla2sany.SANY",
            folder.resolve("Checked.tla").toString());
    assertTrue(said.contains("Semantic processing of module Checked"), said);
    assertFalse(said.toLowerCase(Locale.ROOT).matches("(?s).*(error|warning).*"), said);
  }

  @Test
  void aBufferIsShownAsASequenceAndOnlyAnAddThatIsLostIsMarked() {
    Run run = Run.of("check", MODELS.resolve("queue.dsh")).exits(1);
    run.prints("Shop/queue = []\n").prints("Shop/queue = [Job$0, Job$0]\n  loop");
    assertEquals(
        List.of("    Shop/queue is full: Job$0 is dropped"),
        run.out().lines().filter(line -> line.contains("full")).toList());
  }

  @Test
  void eachInstanceOfAStateHasItsOwnSequence() throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.dsh"),
            """
            one sig Job {}
            sig Worker {}
            state Shop {
              conc Desk [Worker] {
                queue: buf[Job]
                init { no queue }
                default state Open { trans put { do add[queue, queue', Job] } }
              }
            }
            run { eventually some Shop/Desk/queue } for exactly 1 Worker, exactly 1 bufIdx0
            """);
    Run.of("check", model)
        .exits(0)
        .prints("Shop/Desk/queue = {Worker$0->[Job]}")
        .prints("Shop/Desk/queue is full: Job is dropped");
  }

  @Test
  void theStepperMarksAMoveThatDropsAnItem() {
    Run.typing(
            "1\nmoves write[Stop]\n1\nmoves write[Start]\n1\nmoves\n",
            "simulate",
            MODELS.resolve("log.als"),
            "-i")
        .exits(0)
        .prints("Log.entries = {Log->[Stop, Start]}")
        .prints("Log.entries is full: ");
  }

  @Test
  void jsonKeepsTheTuplesOfASequenceAndSaysWhereItsIndicesAre() {
    JsonObject trace =
        Run.of("check", MODELS.resolve("queue.dsh"), "--json")
            .result(0)
            .getAsJsonArray("traces")
            .get(0)
            .getAsJsonObject();
    assertEquals("{\"Shop/queue\":0}", trace.get("sequences").toString());
    assertEquals(
        "{\"Shop/queue\":[[\"Job$0\"]]}",
        trace.getAsJsonObject("loop_action").get("dropped").toString());
    assertTrue(trace.toString().contains("\"Shop/queue\":[[\"bufIdx0$0\",\"Job$0\"]]"));
  }
}
