package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs docs/tutorial.md. Each command in a console block must print what follows it, where a line
 * of three dots stands for any lines, and the figures of a search may differ.
 */
class TutorialTest {
  private static final Pattern BLOCK = Pattern.compile("```(\\w+)\n(.*?)```", Pattern.DOTALL);
  private static final Pattern PROMPT =
      Pattern.compile("^(?:start|state \\d+)> (.*)$", Pattern.MULTILINE);
  private static final Pattern WORD = Pattern.compile("'([^']*)'|\\S+");

  @TempDir Path folder;

  @Test
  void eachCommandPrintsWhatTheTutorialSays() throws IOException {
    List<String> commands =
        blocks("console")
            .flatMap(block -> Stream.of(block.split("(?m)^\\$ ")))
            .filter(each -> !each.isEmpty())
            .toList();
    assertTrue(commands.size() > 10);
    int status = 0;
    List<String> mismatches = new ArrayList<>();
    for (String command : commands) {
      String[] parts = command.replace("/tmp/", folder + "/").split("\n", 2);
      StringWriter printed = new StringWriter();
      if (parts[0].equals("echo $?")) {
        printed.write(status + "\n");
      } else {
        status = run(parts[0], parts[1], printed);
      }
      String expected =
          Stream.of(steady(parts[1]).split("(?m)^ *\\.\\.\\.\n", -1))
              .map(Pattern::quote)
              .collect(Collectors.joining("(?s:.*)"));
      if (!steady(printed.toString()).matches(expected)) {
        mismatches.add(parts[0] + " printed\n" + printed);
      }
    }
    assertEquals(List.of(), mismatches);
  }

  @Test
  void eachListingIsPartOfATutorialModel() throws IOException {
    StringBuilder models = new StringBuilder();
    for (Path model : ModelFiles.below(Path.of("testdata/tutorial"))) {
      models.append(Files.readString(model));
    }
    assertTrue(blocks("alloy").count() > 2);
    assertEquals(
        List.of(), blocks("alloy").filter(listing -> models.indexOf(listing) < 0).toList());
  }

  private static int run(String line, String transcript, StringWriter printed) {
    String typed =
        PROMPT
            .matcher(transcript)
            .results()
            .map(match -> match.group(1) + "\n")
            .collect(Collectors.joining());
    List<String> words =
        new ArrayList<>(
            WORD.matcher(line)
                .results()
                .map(word -> Objects.requireNonNullElse(word.group(1), word.group()))
                .toList());
    assertEquals("./alloy2tla", words.remove(0));
    if (!words.get(0).equals("lint")) {
      // With more workers or engines, another trace of the same length may come first.
      words.add("--workers=1");
      words.add("--engine=tlc");
    }
    return Main.run(
        new Terminal(new StringReader(typed), printed, printed, false, Map.of()),
        Run.CHECKER,
        words.toArray(String[]::new));
  }

  private static Stream<String> blocks(String language) throws IOException {
    return BLOCK
        .matcher(Files.readString(Path.of("docs/tutorial.md")))
        .results()
        .filter(block -> block.group(1).equals(language))
        .map(block -> block.group(2));
  }

  private static String steady(String text) {
    return text.replaceAll("\\([^()]*\\d s\\)| +\\d+\\.\\d s", "");
  }
}
