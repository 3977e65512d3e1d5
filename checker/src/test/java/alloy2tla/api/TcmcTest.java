package alloy2tla.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import edu.mit.csail.sdg.alloy4.A4Reporter;
import edu.mit.csail.sdg.parser.CompModule;
import edu.mit.csail.sdg.parser.CompUtil;
import edu.mit.csail.sdg.translator.A4Options;
import edu.mit.csail.sdg.translator.TranslateAlloyToKodkod;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TcmcTest {
  private static final Checker CHECKER = new Checker();

  /** A may stay or go to B, which goes to C or to the dead end D; C goes back to A. */
  private static final String SYSTEM =
      """
      open %s[State]
      enum Place { A, B, C, D }
      sig State { at: Place }
      fact {
        initialState = at.A
        all s, t: State | t in s.nextState iff s.at -> t.at in A -> (A + B) + B -> (C + D) + C -> A
        all s, t: State | s.at = t.at implies s = t
        %s
      }
      check { ctl_mc[af[at.C]] } for exactly 4 State
      check { ctl_mc[ag[not_[at.D]]] } for exactly 4 State
      check { ctl_mc[ag[imp_[at.B, au[at.B, at.C]]]] } for exactly 4 State
      run { ctl_mc[eg[{ s: State | s.at != C }]] } for exactly 4 State
      """;

  @AfterAll
  static void stop() {
    CHECKER.close();
  }

  /** With as many atoms as there are states, the Analyzer's one subgraph is the whole system. */
  @ParameterizedTest
  @CsvSource({"ctl, tcmc/plain, ''", "ctlfc, tcmc/fair, fc = at.C"})
  void theWholeSystemIsWhatTheAnalyzerSeesAtFullScope(
      String module, String ours, String fairness, @TempDir Path folder) throws IOException {
    Path library = Files.createDirectories(folder.resolve("twin/tcmc"));
    for (String name : List.of("structure.als", "plain.als", "fair.als")) {
      Files.copy(
          Path.of("translator/src/main/resources/alloy2tla/lib/tcmc", name), library.resolve(name));
    }
    CompModule twin =
        CompUtil.parseEverything_fromFile(
            A4Reporter.NOP,
            null,
            Files.writeString(library.resolveSibling("twin.als"), SYSTEM.formatted(ours, fairness))
                .toString());
    Model model =
        Model.load(Files.writeString(folder.resolve("m.als"), SYSTEM.formatted(module, fairness)));
    for (Command command : model.commands()) {
      boolean sat =
          TranslateAlloyToKodkod.execute_command(
                  A4Reporter.NOP,
                  twin.getAllReachableSigs(),
                  twin.getAllCommands().get(command.index()),
                  new A4Options())
              .satisfiable();
      Result result = check(model, command.index());
      assertEquals(sat ? Verdict.SAT : Verdict.UNSAT, result.verdict(), command.label());
      assertTrue(
          result.notes().stream().anyMatch(note -> note.contains("is ignored")),
          result.notes().toString());
    }
  }

  @Test
  void aCounterexampleMayHaveMoreStatesThanTheScope() {
    Trace trace = check(Model.load(Path.of("testdata/tcmc/lift.als")), 3).traces().get(0);
    assertEquals(
        List.of("press", "press", "press"),
        trace.states().stream()
            .flatMap(state -> state.action().stream())
            .map(Trace.Action::name)
            .toList());
  }

  @Test
  void aModelOfAnotherFormIsDecidedAsPlainAlloyAndSaysSo(@TempDir Path folder) throws IOException {
    Result result =
        check(
            Model.load(
                Files.writeString(
                    folder.resolve("m.als"),
                    "open ctl[State]\n"
                        + "sig State { f: set State }\n"
                        + "fact { nextState = f }\n"
                        + "run { ctl_mc[ex[State]] } for 1")),
            0);
    assertEquals(Verdict.SAT, result.verdict());
    assertTrue(
        result.notes().stream().anyMatch(note -> note.contains("subgraphs within the scope")),
        result.notes().toString());
  }

  /** Each step is allowed, but no instance holds both A and C: that would be a forbidden step. */
  @Test
  void aTraceThatIsNoInstanceOfTheModelIsNoVerdict(@TempDir Path folder) throws IOException {
    String text =
        """
        open ctl[State]
        enum Place { A, B, C }
        sig State { at: Place }
        fact {
          initialState = at.A
          all s, t: State | s -> t in nextState iff s.at != t.at
          all s, t: State | s -> t in nextState implies s.at -> t.at != A -> C
        }
        check { ctl_mc[ag[not_[at.C]]] }
        """;
    Result result = check(Model.load(Files.writeString(folder.resolve("m.als"), text)), 0);
    assertEquals(Verdict.UNKNOWN, result.verdict());
    assertTrue(result.reason().toString().contains("breaks a fact"), result::toString);
  }

  @Test
  void aLongTraceIsReplayedInStretches(@TempDir Path folder) throws IOException {
    String text =
        """
        open ctl[State]
        sig State { n: Int }
        fact {
          initialState = n.0
          all s, t: State | s -> t in nextState iff t.n = plus[s.n, 1]
        }
        check { ctl_mc[ag[not_[n.100]]] } for 8 Int
        """;
    Result result = check(Model.load(Files.writeString(folder.resolve("m.als"), text)), 0);
    assertEquals(101, result.traces().get(0).states().size());
  }

  private static Result check(Model model, int command) {
    return CHECKER.check(model, model.commands().get(command), Options.DEFAULT.withWorkers(1));
  }
}
