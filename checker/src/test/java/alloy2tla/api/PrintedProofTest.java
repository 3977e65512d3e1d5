package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrintedProofTest {
  private static final Checker CHECKER = new Checker();
  private static final Options SAT = Options.DEFAULT.withEngine(Options.Engine.SAT);
  private static final String RELAY =
      """
      sig Node { var has: set Token }
      sig Box { var has: set Token }
      sig Token {}
      var sig Used in Token {}
      pred issue[t: Token, n: Node] {
        t not in Used and Used' = Used + t
        (Node <: has)' = (Node <: has) + n->t and (Box <: has)' = (Box <: has)
      }
      pred stow[t: Token, n: Node, b: Box] {
        t in n.has and Used' = Used
        (Node <: has)' = (Node <: has) - n->t and (Box <: has)' = (Box <: has) + b->t
      }
      fact {
        no Used and no Node.has and no Box.has
        always ((some t: Token, n: Node | issue[t, n] or some b: Box | stow[t, n, b])
          or (Used' = Used and (Node <: has)' = (Node <: has) and (Box <: has)' = (Box <: has)))
      }
      """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bench/twophase/twophase.als",
        "bench/ring/ring.als",
        "example/library.als",
        "example/oven.dsh"
      })
  void inductionAcceptsTheInvariant(String file) throws IOException {
    Path path = Path.of("testdata", file);
    pasteBack(path.getFileName().toString(), Files.readString(path));
  }

  @Test
  void overloadedFieldsOfSignaturesThatAreNotExactAreQuantified() throws IOException {
    String text = RELAY + "check { all t: Token | always lone (Box <: has).t } for 3";
    Model model = model("relay.als", text);
    assertEquals(
        Verdict.SAT, CHECKER.checkInductive(model, model.commands().get(0), SAT).verdict());
    List<String> proof = pasteBack("relay.als", text);
    assertTrue(proof.size() <= 6, proof::toString);
    assertTrue(proof.stream().anyMatch(line -> line.contains("(Node <: has)")), proof::toString);
  }

  @Test
  void anInvariantOverMonitorsIsNotSaidToBeFitToPasteBack() throws IOException {
    Result result =
        prove(model("relay.als", RELAY + "check { always (once some Used implies some Used) }"));
    assertNoted(result, "$once");
    assertNoted(result, "--inductive cannot check it");
  }

  @Test
  void aMonitorMayOccurInALemma() throws IOException {
    String check = "check { always all t: Token | t in Box.has implies once t in Node.has } for 2";
    Result result = prove(model("relay.als", RELAY + check));
    assertNoted(result, "--inductive cannot check it");
    assertTrue(result.proof().stream().noneMatch(line -> line.contains("$$")), result::toString);
  }

  @Test
  void livenessHasNoInvariant() throws IOException {
    String text =
        "var lone sig A {} fact { always (no A iff after some A) }"
            + " check { always eventually some A } for 1";
    Result result = prove(model("blink.als", text));
    assertEquals(List.of(), result.proof());
    assertNoted(result, "there is no invariant to show");
  }

  private List<String> pasteBack(String name, String text) throws IOException {
    Result result = prove(model(name, text));
    assertNoted(result, "put its lines in");
    String scope = result.command().scope();
    Model pasted =
        model(
            name,
            text
                + "\ncheck { always {\n"
                + String.join("\n", result.proof())
                + "\n} }"
                + (scope.isEmpty() ? "" : " for " + scope));
    Command last = pasted.commands().get(pasted.commands().size() - 1);
    assertEquals(
        Verdict.UNSAT, CHECKER.checkInductive(pasted, last, SAT).verdict(), result::toString);
    return result.proof();
  }

  private Model model(String name, String text) throws IOException {
    return Model.load(Files.writeString(folder.resolve(name), text));
  }

  private static Result prove(Model model) {
    Result result = CHECKER.check(model, model.commands().get(0), SAT.withProof());
    assertEquals(Verdict.UNSAT, result.verdict());
    return result;
  }

  private static void assertNoted(Result result, String words) {
    assertTrue(result.notes().stream().anyMatch(note -> note.contains(words)), result::toString);
  }
}
