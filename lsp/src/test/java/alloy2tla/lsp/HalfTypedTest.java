package alloy2tla.lsp;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CodeLensParams;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text that is being typed never causes an internal exception, in any request. */
class HalfTypedTest extends WithSession {
  private static final Map<String, String> MODELS =
      Map.of(
          "a.als",
"""
open util/ordering[N] as o
sig N { var f: set N } { this !in f }
enum C { R, G }
let up[x] = x.next
fun g[n: N]: set N { {m: n.^f | #m.f > 1} }
pred s { let k = o/first | f' = f + k->up[k] }
fact { always s /* all */ }
assert A { all n: N | no g[n] }
check A for 3 but 4 steps
""",
          "a.dsh",
"""
state R {
env event e {}
conc P [Id] {
v: lone Id
b: buf[Id]
default state S { enter { no v } }
state T {}
pred p { some v }
trans t { from S on e when p do v' = P[thisP]/v goto P/T }
}
}
check { all s: Snapshot | lone s.R_P_v }
check { ctl_mc[ef[T]] }
""",
          "a.dals",
"""
sig D {}
action m[x: set D] { pre { some x } post { x' in x } }
program p[x: set D] var [y: D] {
(m[x] + x := y)*; if no x { skip } else { [y in x]? }
}
assertCorrectness K[x: set D] {
pre { no x } program { call p[x] } post { lone x' }
}
check K for 2 lurs 3
""");

  @ParameterizedTest
  @ValueSource(strings = {"a.als", "a.dsh", "a.dals"})
  void everyPrefix(String file) throws Exception {
    String text = MODELS.get(file);
    for (int end = 0; end <= text.length(); end++) {
      askEverything(file, text.substring(0, end), end);
    }
    assertEquals(
        List.of(),
        editor.type(file, text).stream()
            .filter(each -> each.getSeverity() == DiagnosticSeverity.Error)
            .toList());
  }

  /** A prefix never has text after the place of the edit. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "example/library.als",
        "dash/sisters.dsh",
        "formats/queue.dsh",
        "example/oven.ver",
        "dynalloy/reverse.dals"
      })
  void holesInTheMiddle(String name) throws Exception {
    Files.writeString(folder.resolve("oven.dsh"), testdata("example/oven.dsh"));
    String text = testdata(name);
    Random random = new Random(18);
    for (int round = 0; round < 20; round++) {
      int start = random.nextInt(text.length());
      askEverything(
          Path.of(name).getFileName().toString(),
          text.substring(0, start)
              + text.substring(Math.min(text.length(), start + 1 + random.nextInt(20))),
          start);
    }
  }

  private void askEverything(String file, String text, int cursor) throws InterruptedException {
    List<Diagnostic> diagnostics = editor.type(file, text);
    TextDocumentService server = editor.documents();
    TextDocumentIdentifier id = editor.id(file);
    Position here = Session.end(text.substring(0, cursor));
    List<CompletableFuture<?>> answers =
        List.of(
            server.hover(new HoverParams(id, here)),
            server.completion(new CompletionParams(id, here)),
            server.definition(new DefinitionParams(id, here)),
            server.references(new ReferenceParams(id, here, new ReferenceContext(true))),
            server.documentSymbol(new DocumentSymbolParams(id)),
            server.codeLens(new CodeLensParams(id)),
            server.codeAction(
                new CodeActionParams(
                    id, new Range(here, here), new CodeActionContext(diagnostics))));
    // A rename may be refused. A fault in it is logged like any other.
    server.rename(new RenameParams(id, here, "fresh")).exceptionally(refused -> null).join();
    answers.forEach(answer -> assertDoesNotThrow(answer::join, text));
    editor.requireNoFaults(text);
  }
}
