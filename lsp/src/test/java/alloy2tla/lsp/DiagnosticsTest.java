package alloy2tla.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.junit.jupiter.api.Test;

class DiagnosticsTest extends WithSession {
  @Test
  void severalSyntaxErrorsComeAtOnce() throws Exception {
    assertEquals(
        List.of("E102@1", "E102@3", "E102@5"),
        codes(
            editor.type(
                "a.als",
                """
        sig A { f: set }
        pred fine { some A }
        pred p { all a: A | (a in a.f }
        pred alsoFine { no f }
        fact { A = % A }
        """)));
  }

  @Test
  void eachTransitionHasItsOwnErrors() throws Exception {
    assertEquals(
        List.of("E201@3", "E502@4", "E201@5"),
        codes(
            editor.type(
                "a.dsh",
                """
        state R { x: one Bool
          default state S {}
          trans a { goto Nowhere }
          trans b { when x' = True }
          trans c { do y = True }
        }""")));
  }

  @Test
  void columnsAreUtf16AndLinesMayEndInCrLf() throws Exception {
    List<Diagnostic> found =
        editor.type(
            "a.als",
            "sig \uD835\uDC9C {}\r\nfact { /* \uD83D\uDE00 */ some \uD835\uDC9C + Missing }\r\n");
    assertEquals("Missing", editor.covered("a.als", found.get(0).getRange()));
    assertTrue(
        editor
            .edited("a.als", editor.rename("a.als", "some |\uD835\uDC9C", "B"))
            .endsWith("some B + Missing }\r\n"));
  }

  @Test
  void anUnsavedModuleCountsForTheFilesThatOpenIt() throws Exception {
    Files.writeString(folder.resolve("lib.als"), "sig Old {}");
    assertEquals(List.of("E201@2"), codes(editor.type("main.als", "open lib\nfact { some New }")));
    editor.type("lib.als", "sig New {}");
    editor.await("main.als", news -> news.getDiagnostics().isEmpty());
    editor.type("lib.als", "\nsig New {");
    Diagnostic broken = editor.await("main.als", news -> !news.getDiagnostics().isEmpty()).get(0);
    assertEquals(
        editor.id("lib.als").getUri(),
        broken.getRelatedInformation().get(0).getLocation().getUri());
  }

  @Test
  void aPropertyFileFindsItsModel() throws Exception {
    Files.writeString(folder.resolve("oven.dsh"), testdata("example/oven.dsh"));
    Files.writeString(folder.resolve("other.dsh"), "state R { trans t {} }");
    assertEquals(List.of(), editor.type("oven-live.ver", testdata("example/oven.ver")));
    assertEquals(List.of("E101@1"), codes(editor.type("lost.ver", "check { always Idle }")));
    assertEquals(List.of(), editor.type("lost.ver", "// model: oven.dsh\ncheck { always Idle }"));
  }

  @Test
  void theFixAddsAFrameConditionToAPredicate() throws Exception {
    String model =
        """
        sig A { var f, g: set A }
        pred both { f' = g and g' = f }
        pred half%s {
          no f' // empty it
        %s}
        fact { always (both or half%s) }
        run {}
        """
            .replace("\n", "\r\n");
    assertEquals(
        model.formatted("", "  g' = g\r\n", ""), fixed("a.als", model.formatted("", "", "")));
    assertEquals(
        model.formatted("[g: A]", "  (A <: @g)' = (A <: @g)\r\n", "[A]"),
        fixed("a.als", model.formatted("[g: A]", "", "[A]")));
  }

  @Test
  void theFixAddsAFrameConditionToTransitions() throws Exception {
    String chart = "state R { x, y: one Bool\n%s\n}";
    assertEquals(
        chart.formatted("trans t { do { (y' = x) or (no y')  x' = x } goto R }"),
        fixed("a.dsh", chart.formatted("trans t { do (y' = x) or (no y') goto R }")));
    assertEquals(
        chart.formatted(
            "invariant { some x }\ntrans t {  do x' = x}\ntrans u { do { no y'  x' = x } }"),
        fixed(
            "a.dsh",
            chart.formatted("invariant { some x }\ntrans t {}\ntrans u { do { no y' } }")));
  }

  private String fixed(String file, String text) throws Exception {
    List<Diagnostic> warnings = editor.type(file, text);
    CodeAction fix =
        editor
            .documents()
            .codeAction(
                new CodeActionParams(
                    editor.id(file), warnings.get(0).getRange(), new CodeActionContext(warnings)))
            .join()
            .get(0)
            .getRight();
    String result = editor.edited(file, fix.getEdit());
    assertEquals(List.of(), codes(editor.type(file, result)));
    return result;
  }
}
