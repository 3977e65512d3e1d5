package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.api.Checker;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What worked with a release still works. Each folder of {@code testdata/released} holds what one
 * release offered and stored.
 */
class ReleasedTest {
  /** The keys under these are the model's names. */
  private static final Set<String> DATA_KEYS =
      Set.of("config", "values", "witnesses", "args", "bindings");

  @TempDir Path copy;

  static List<Path> releases() throws IOException {
    return list(Path.of("testdata", "released")).stream().filter(Files::isDirectory).toList();
  }

  @ParameterizedTest
  @MethodSource("releases")
  void everyFlagIsStillOffered(Path release) throws IOException {
    Map<String, String> helps = new HashMap<>();
    for (String line : Files.readAllLines(release.resolve("flags.txt"))) {
      List<String> words = List.of(line.split(" ", 2));
      String help = helps.computeIfAbsent(words.get(0), verb -> Run.of(verb, "--help").out());
      Pattern flag = Pattern.compile(Pattern.quote(words.get(1)) + "(?![\\w-])");
      assertTrue(flag.matcher(help).find(), line + " is gone");
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theApiHasLostNoMember(Path release) throws IOException, URISyntaxException {
    Map<String, Set<String>> today = new HashMap<>();
    for (String line : Files.readAllLines(release.resolve("api.txt"))) {
      List<String> entry = List.of(line.split(": ", 2));
      if (!today.containsKey(entry.get(0))) {
        today.put(entry.get(0), members(entry.get(0)));
      }
      assertTrue(
          today.getOrDefault(entry.get(0), Set.of()).contains(entry.get(1)),
          "the API lost " + line);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void reportsHaveLostNoKeyAndTheBaselineHolds(Path release) throws IOException {
    copy(release);
    assertKeeps("check.json", Run.of("check", file("lock.als"), "--json").exits(1));
    assertKeeps("explore.json", Run.of("explore", file("crossing_bug.dsh"), "--json").exits(0));

    // A baseline names a model by the path that it was given under.
    Path baseline = file("baseline.json");
    String moved = new JsonPrimitive(file("lock.als").toString()).toString();
    Files.writeString(baseline, Files.readString(baseline).replace("\"lock.als\"", moved));
    Run compared = Run.of("compare", file("lock.als"), "--baseline", baseline, "--json").exits(0);
    assertKeeps("compare.json", compared);
    assertEquals(new JsonArray(), compared.json().get("changes"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void savedTracesStillFitAndReplay(Path release) throws IOException {
    copy(release);
    for (String model : List.of("lock.als", "crossing_bug.dsh")) {
      Path trace = file(model.replaceFirst("\\.\\w+$", ".trace.json"));
      Run.of("check", file(model), "--instance", trace).exits(0);
      Path xml = file(model.replaceFirst("\\.\\w+$", ".trace.xml"));
      Run.of("check", file(model), "--instance", xml).exits(0);
      Run.typing("trace\nquit\n", "simulate", file(model), "--trace", trace).exits(0);
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theCheckpointLeadsToItsVerdict(Path release) throws IOException {
    copy(release);
    List<Path> saved = list(file("checkpoint"));
    Run resumed = resume(1).exits(0);
    // A search that starts over has a folder of its own, and must say so.
    assertEquals(!list(file("checkpoint")).equals(saved), resumed.out().contains("was migrated"));
  }

  @ParameterizedTest
  @MethodSource("releases")
  void theCheckpointIsMigratedWhereOnlyItsModulesNameMatches(Path release) throws IOException {
    copy(release);
    Path original = list(release.resolve("checkpoint")).get(0);
    Path stale = file("checkpoint").resolve("0".repeat(32));
    Files.move(list(file("checkpoint")).get(0), stale);

    resume(0).exits(2).tells("holds no checkpoint");
    resume(1).exits(0).prints("was migrated");
    for (Path each : list(original)) {
      assertEquals(-1, Files.mismatch(each, stale.resolve(each.getFileName())), each::toString);
    }
    assertFalse(resume(1).exits(0).out().contains("was migrated"));
  }

  private Run resume(int command) {
    return Run.of(
        "check",
        file("twophase.als"),
        "-c",
        command,
        "--checkpoint",
        file("checkpoint"),
        "--resume");
  }

  /** The public members of a public class, as {@code api.txt} spells them. */
  private static Set<String> members(String type) throws URISyntaxException {
    Path classes =
        Path.of(Checker.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    ToolProvider.findFirst("javap")
        .orElseThrow()
        .run(out, out, "-public", "-cp", classes.toString(), type);
    return listing
        .toString()
        .lines()
        .dropWhile(line -> !line.startsWith("public "))
        .map(line -> line.strip().replace(" final ", " "))
        .collect(Collectors.toSet());
  }

  private void assertKeeps(String sample, Run run) throws IOException {
    Set<String> lost = keys(JsonParser.parseString(Files.readString(file(sample))), "");
    lost.removeAll(keys(run.json(), ""));
    assertEquals(Set.of(), lost, "keys lost since " + sample);
  }

  private static Set<String> keys(JsonElement value, String path) {
    Set<String> keys = new TreeSet<>();
    if (value.isJsonArray()) {
      value.getAsJsonArray().forEach(item -> keys.addAll(keys(item, path)));
    } else if (value.isJsonObject()) {
      for (Map.Entry<String, JsonElement> member : value.getAsJsonObject().entrySet()) {
        String inner = path + "/" + member.getKey();
        keys.add(inner);
        if (!DATA_KEYS.contains(member.getKey())) {
          keys.addAll(keys(member.getValue(), inner));
        }
      }
    }
    return keys;
  }

  private Path file(String name) {
    return copy.resolve(name);
  }

  private void copy(Path release) throws IOException {
    try (Stream<Path> all = Files.walk(release)) {
      for (Path each : all.skip(1).toList()) {
        Files.copy(each, copy.resolve(release.relativize(each)));
      }
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    }
  }
}
