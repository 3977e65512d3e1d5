package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the example of docs/api.md as a program of its own. */
class ApiExampleTest {
  @Test
  void theExamplePrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    Matcher page =
        Pattern.compile("```java\n(.*?)```.*?```text\n(.*?)```", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("docs/api.md")));
    assertTrue(page.find());
    Path source = Files.writeString(folder.resolve("Example.java"), page.group(1));
    assertEquals(
        page.group(2),
        Programs.java(folder, System.getProperty("java.class.path"), source.toString()));
  }
}
