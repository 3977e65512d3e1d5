package alloy2tla.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.ProgressParams;
import org.eclipse.lsp4j.WorkDoneProgressCancelParams;
import org.eclipse.lsp4j.WorkDoneProgressKind;
import org.junit.jupiter.api.Test;

class RunsTest extends WithSession {
  private static final String MODEL =
      """
      sig A {}
      var sig On in A {}
      fact { no On and always On' = A }
      check Off { always all a: A | a in A and a not in On }
      """;

  @Test
  void aLensChecksTheUnsavedTextAndMarksTheFailure() throws Exception {
    Files.writeString(folder.resolve("a.als"), "check Off {}");
    editor.type("a.als", MODEL);
    List<Command> lenses = editor.lenses("a.als");
    assertEquals(
        List.of("Check", "Report", "TLA+"), lenses.stream().map(Command::getTitle).toList());
    editor.click(lenses.get(0)).join();
    Diagnostic failure = editor.await("a.als", news -> !news.getDiagnostics().isEmpty()).get(0);
    assertEquals("a not in On", editor.covered("a.als", failure.getRange()));
    assertTrue(
        failure.getMessage().startsWith("`Off` fails here in state 1, with a = A$"),
        failure.getMessage());

    editor.click(lenses.get(1)).join();
    assertEquals(
        "page of check Off", Files.readString(Workspace.path(editor.shown.take().getUri())));
    editor.click(lenses.get(2)).join();
    assertTrue(Files.readString(Workspace.path(editor.shown.take().getUri())).contains("VARIABLE"));

    editor.type("a.als", "\n" + MODEL.replace("Off", "Dark"));
    assertEquals(List.of(), editor.type("a.als", MODEL));
    editor.type("a.als", MODEL.replace("Off", "Dark"));
    assertThrows(CompletionException.class, editor.click(lenses.get(0))::join);
  }

  @Test
  void aSearchIsCancelledThroughItsProgress() throws Exception {
    editor.type(
        "a.als",
        "sig P { h: one H }\nsig H {}\nrun { all disj p, q: P | p.h != q.h } for exactly 60 P, 59 H");
    CompletableFuture<Object> run = editor.click(editor.lenses("a.als").get(0));
    ProgressParams begun = editor.progress.take();
    assertEquals(WorkDoneProgressKind.begin, begun.getValue().getLeft().getKind());
    editor.server.cancelProgress(new WorkDoneProgressCancelParams(begun.getToken()));
    run.join();
    assertTrue(
        editor.progress.stream()
            .anyMatch(news -> news.getValue().getLeft().getKind() == WorkDoneProgressKind.end));
    assertEquals("Run", editor.lenses("a.als").get(0).getTitle());
    // A search that had ended by itself would have left a mark.
    assertEquals(
        List.of(),
        editor.type(
            "a.als",
            "sig P { h: one H }\nsig H {}\nrun { all disj p, q: P | p.h != q.h } for exactly 60 P, 59 H"));
  }
}
