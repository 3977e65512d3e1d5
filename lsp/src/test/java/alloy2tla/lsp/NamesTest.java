package alloy2tla.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.junit.jupiter.api.Test;

/** Hover, definitions, references, the outline, completion and renaming. */
class NamesTest extends WithSession {
  private static final String OVERLOADED =
      """
      open util/ordering[Node] as ord
      sig Node { link: set Node, weight: Int }
      sig Page { link: set Page }
      pred near[n: Node, p: Page] { some n.link and some p.link and n != ord/first }
      """;

  private static final String FAMILY =
      """
      sig Id {}
      state Net {
        env event tick {}
        conc Peer [Id] {
          seen: set Id
          default state Idle {}
          state Busy {}
          trans go { from Idle on tick do seen' = Peer[thisPeer]/seen goto Net/Peer/Busy }
        }
      }
      """;

  @Test
  void anOverloadedFieldMeansWhatTheResolverPicked() throws Exception {
    editor.type("a.als", OVERLOADED);
    assertTrue(editor.hover("a.als", "p.li|nk").startsWith("field `Page.link`: `Page -> Page`"));
    assertEquals("local `n`: `Node`", editor.hover("a.als", "|n.link"));
    assertEquals(
        editor.at("a.als", "Node { |link"),
        editor.definitions("a.als", "n.|link").get(0).getRange().getStart());
    assertEquals(
        OVERLOADED.replace("Page { link", "Page { ref").replace("p.link", "p.ref"),
        editor.edited("a.als", editor.rename("a.als", "p.|link", "ref")));
  }

  @Test
  void aDefinitionInAStandardModuleCanBeRead() throws Exception {
    editor.type("a.als", OVERLOADED);
    Location first = editor.definitions("a.als", "ord/|first").get(0);
    assertTrue(
        Files.readAllLines(Workspace.path(first.getUri()))
            .get(first.getRange().getStart().getLine())
            .startsWith("fun first"));
    assertEquals(first.getUri(), editor.definitions("a.als", "util/|ordering").get(0).getUri());
    requireRefusal("standard module", "a.als", "ord/|first", "least");
  }

  @Test
  void referencesAndRenamingReachFilesThatAreNotOpen() throws Exception {
    Files.createDirectories(folder.resolve("lib"));
    Files.writeString(
        folder.resolve("main.als"), "open lib/graph[V] as g\nsig V {}\nrun { g/empty }\nrun empty");
    Files.writeString(folder.resolve("apart.als"), "pred empty {}");
    editor.type("lib/graph.als", "module lib/graph[N]\npred empty { no N }");
    assertEquals(
        2,
        editor
            .documents()
            .references(
                new ReferenceParams(
                    editor.id("lib/graph.als"),
                    editor.at("lib/graph.als", "|empty"),
                    new ReferenceContext(false)))
            .join()
            .size());
    WorkspaceEdit edit = editor.rename("lib/graph.als", "|empty", "bare");
    assertEquals(
        "open lib/graph[V] as g\nsig V {}\nrun { g/bare }\nrun bare",
        editor.edited("main.als", edit));
    assertEquals(2, edit.getChanges().size());
    assertEquals(
        "module lib/graph[M]\npred empty { no M }",
        editor.edited("lib/graph.als", editor.rename("lib/graph.als", "no |N", "M")));
  }

  @Test
  void aRenameThatWouldChangeTheMeaningIsRefused() throws Exception {
    editor.type("a.als", "sig A { f: set A }\nfact { all x, y: A | x in y.f }\nsig B {}");
    requireRefusal("change the meaning", "a.als", "|x in", "y");
    requireRefusal("cause an error", "a.als", "sig |B", "A");
    requireRefusal("cannot be a name", "a.als", "sig |B", "sig");
    requireRefusal("cannot be a name", "a.als", "sig |B", "C {} sig D");
    editor.type("a.als", "sig A { f: set A }\nlet unused[x] = x.f");
    requireRefusal("cannot tell what `f` means at a.als:2", "a.als", "{ |f", "g");
  }

  @Test
  void aStateIsRenamedInEverySpelling() throws Exception {
    String properties = "check { all s: Snapshot | some s.Net_Peer_seen or Net/Peer/Idle }";
    Files.writeString(folder.resolve("net.ver"), properties);
    assertEquals(List.of(), codes(editor.type("net.dsh", FAMILY)));
    WorkspaceEdit edit = editor.rename("net.dsh", "conc |Peer", "Node");
    assertEquals(FAMILY.replace("Peer", "Node"), editor.edited("net.dsh", edit));
    assertEquals(properties.replace("Peer", "Node"), editor.edited("net.ver", edit));
    assertTrue(editor.hover("net.dsh", "]/|seen").startsWith("variable `Net/Peer/seen`: `Id`"));
    editor.type("net.ver", properties);
    assertEquals(
        properties.replace(" s:", " t:").replace(" s.", " t."),
        editor.edited("net.ver", editor.rename("net.ver", "all |s", "t")));
  }

  @Test
  void actionsAndTheirParametersAreRenamed() throws Exception {
    String hanoi = testdata("dynalloy/hanoi.dals");
    editor.type("a.dals", hanoi);
    assertEquals(
        hanoi.replace("move[", "shift["),
        editor.edited("a.dals", editor.rename("a.dals", "(|move[a, b]", "shift")));
    assertEquals(
        hanoi.replace("from", "src"),
        editor.edited("a.dals", editor.rename("a.dals", "some |from", "src")));
    assertEquals(
        hanoi.replace("TowerStays", "Stays"),
        editor.edited("a.dals", editor.rename("a.dals", "check |TowerStays", "Stays")));
  }

  @Test
  void namesAreKnownWhileTheTextIsHalfTyped() throws Exception {
    String text =
        "sig Draft extends Nod {}\n"
            .concat(OVERLOADED)
            .replace("pred near", "pred open_[m: Node] { all k: Node | (k.\npred near");
    editor.type("a.als", text);
    List<String> afterDot = editor.completions("a.als", "(k.|");
    assertTrue(afterDot.containsAll(List.of("link", "weight", "nexts")), afterDot::toString);
    assertFalse(afterDot.contains("Page") || afterDot.contains("m"), afterDot::toString);
    assertTrue(editor.completions("a.als", "(|k.").containsAll(List.of("k", "m", "Page", "near")));
    assertFalse(editor.completions("a.als", "ord/|first").contains("Node"));
    assertEquals(
        text.replace("Page", "Leaf"),
        editor.edited("a.als", editor.rename("a.als", "p: |Page", "Leaf")));
  }

  @Test
  void completionKnowsWhatKindOfNameIsDue() throws Exception {
    editor.type("net.dsh", FAMILY.replace("trans go", "trans back { goto \n trans go"));
    assertEquals(
        List.of("Net", "Peer", "Idle", "Busy"), editor.completions("net.dsh", "back { goto |"));
    assertEquals(List.of("tick"), editor.completions("net.dsh", "on |tick"));
    assertEquals(List.of("Idle", "Busy"), editor.completions("net.dsh", "Net/Peer/|Busy"));
    assertTrue(
        editor.completions("net.dsh", "[|thisPeer").containsAll(List.of("seen", "Id", "thisPeer")));
    editor.type("a.dals", testdata("dynalloy/hanoi.dals"));
    assertEquals(List.of("move", "play"), editor.completions("a.dals", "call |play"));
    assertEquals(List.of(), editor.completions("a.dals", "-- The |towers"));
  }

  @Test
  void aFormulaThatCannotBeBuiltCostsTheChartNoOtherName() throws Exception {
    String text =
        FAMILY.replace(
            "state Busy {}", "state Busy { pred {} invariant { no seen else no seen } }");
    assertEquals(List.of("E102@7", "E102@7"), codes(editor.type("net.dsh", text)));
    assertEquals(
        "event `Net/tick`", editor.hover("net.dsh", "on |tick").lines().findFirst().orElseThrow());
  }

  @Test
  void theOutlineNestsAsTheChartDoes() throws Exception {
    editor.type("net.dsh", FAMILY.substring(0, FAMILY.indexOf("from")));
    assertEquals(
        "Id Net(tick Peer(seen Idle Busy go))",
        outline(
            editor
                .documents()
                .documentSymbol(new DocumentSymbolParams(editor.id("net.dsh")))
                .join()
                .stream()
                .map(Either::getRight)
                .toList()));
  }

  private static String outline(List<DocumentSymbol> symbols) {
    return symbols.stream()
        .map(
            each ->
                each.getName()
                    + (each.getChildren().isEmpty() ? "" : "(" + outline(each.getChildren()) + ")"))
        .collect(Collectors.joining(" "));
  }

  private void requireRefusal(String reason, String file, String piece, String name) {
    String message =
        assertThrows(CompletionException.class, () -> editor.rename(file, piece, name))
            .getMessage();
    assertTrue(message.contains(reason), message);
  }
}
