package alloy2tla.lsp;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a folder, and an editor that has it open. */
abstract class WithSession {
  @TempDir Path folder;
  Session editor;

  @BeforeEach
  void start() throws IOException {
    editor = new Session(folder);
  }

  @AfterEach
  void stop() throws Exception {
    editor.close();
  }

  static String testdata(String name) throws IOException {
    return Files.readString(Path.of("testdata", name));
  }

  static List<String> codes(List<Diagnostic> diagnostics) {
    return diagnostics.stream()
        .map(each -> each.getCode().getLeft() + "@" + (each.getRange().getStart().getLine() + 1))
        .toList();
  }
}
