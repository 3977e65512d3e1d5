package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Runs docs/dash-properties.md. */
class DashPropertiesPageTest {
  @Test
  void eachCommandPrintsTheLinesShownAfterIt() throws IOException {
    List<String> sessions =
        listings("console").stream()
            .flatMap(block -> Stream.of(block.split("\\$ \\./alloy2tla ")).skip(1))
            .toList();
    assertTrue(sessions.size() > 5);
    for (String session : sessions) {
      List<String> lines = session.lines().toList();
      Run run = Run.of((Object[]) (lines.get(0) + " --workers=1").split(" ", -1));
      lines.stream().skip(1).filter(line -> !line.equals("...")).forEach(run::prints);
    }
  }

  @Test
  void eachPropertyIsTheOvens() throws IOException {
    String files =
        Files.readString(Path.of("testdata/example/oven.dsh"))
            + Files.readString(Path.of("testdata/example/oven.ver"));
    assertTrue(listings("alloy").size() > 5);
    listings("alloy").forEach(listing -> assertTrue(files.contains(listing), listing));
  }

  private static List<String> listings(String language) throws IOException {
    return Pattern.compile("```" + language + "\n([^`]*)```")
        .matcher(Files.readString(Path.of("docs/dash-properties.md")))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
