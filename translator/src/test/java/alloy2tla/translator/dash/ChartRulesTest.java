package alloy2tla.translator.dash;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.grammar.Source;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Each model isolates a rule, by which of its transitions can be taken and how soon. */
class ChartRulesTest {
  @Test
  void transitionsAreFirstTakenWhenTheAnalyzerSaysOnTheReferenceTranslation() throws IOException {
    Map<List<String>, Map<String, Integer>> known = new LinkedHashMap<>();
    for (String line :
        Files.readAllLines(Path.of("testdata/dash/reach.tsv")).stream().skip(1).toList()) {
      String[] cells = line.split("\t", -1);
      Map<String, Integer> steps =
          known.computeIfAbsent(List.of(cells[0], cells[1]), key -> new TreeMap<>());
      if (!cells[3].startsWith(">")) {
        steps.put(cells[2], Integer.valueOf(cells[3]));
      }
    }
    known.forEach(
        (run, steps) ->
            assertEquals(
                steps,
                firstTaken(Source.read(Path.of("testdata/dash", run.get(0))), run.get(1)),
                run.get(0)));
  }

  @Test
  void nestedParametersComeOutermostFirstAndSistersKeepTheirCopies() {
    assertEquals(
        Map.of("raise", 1, "seen", 2),
        taken(
            "exactly 2 Row, exactly 2 Seat",
            """
            open util/ordering[Row] as rows
            open util/ordering[Seat] as seats
            state R {
              conc Line [Row] {
                conc Cell [Seat] {
                  up: one Bool
                  init { up = False }
                  trans raise { when thisLine = rows/first and thisCell = seats/last and up = False do up' = True }
                }
              }
              conc Watch {
                trans seen { when Cell[rows/first, seats/last]/up = True }
                trans swapped { when Cell[rows/last, seats/first]/up = True }
                trans leaked { when True in Cell[rows/first, seats/first]/up + Cell[rows/last, Seat]/up }
              }
            }
            """));
  }

  @Test
  void namingASisterFreesAllCopiesButAnArgumentOrBoundNamesNothing() {
    assertEquals(
        Map.of("poke", 1, "freed", 2),
        taken(
            "exactly 2 Id",
            """
            state R {
              who: one Id
              old, bounds, bound: one Id
              init { old = who and bounds = who and bound = who }
              conc N [Id] {
                v: one Bool
                init { v = False }
              }
              conc M {
                default state A {}
                state B {}
                trans poke { from A do { N[who]/v' = False  all i: bounds | let j = bound | i = j } goto B }
                trans freed { from B when True in N[Id - who]/v }
                trans moved { from B when who + bounds + bound != old }
              }
            }
            """));
  }

  @Test
  void aTransitionBetweenInstancesResetsThemAll() {
    assertEquals(
        Map.of("work", 1, "hand", 2, "got", 3),
        taken(
            "exactly 2 Id",
            """
            open util/ring[Id]
            state R {
              conc N [Id] {
                default state Idle {}
                state Busy {}
                state Given {}
                trans work { from Idle when thisN = first goto Busy }
                trans hand { from Busy goto N[nextRing[thisN]]/Given }
                trans got { from Given when thisN = last goto Given }
                trans misdirected { from Given when thisN = first goto Given }
              }
            }
            """));
  }

  @Test
  void aTriggerWithSeveralInstancesNeedsTheEventOfEach() {
    String model =
        """
        state R {
          conc N [Id] { event ping {} }
          conc Sender { trans tell { send N[%s]/ping } }
          conc Hearer { trans hear { on N[Id]/ping } }
        }
        one sig Chosen in Id {}
        """;
    assertEquals(Map.of("tell", 1, "hear", 2), taken("exactly 2 Id", model.formatted("Id")));
    assertEquals(Map.of("tell", 1), taken("exactly 2 Id", model.formatted("Chosen")));
  }

  @Test
  void bufferOperationsTreatItAsABoundedSequence() {
    assertEquals(
        Map.of("a", 1, "b", 2, "shaped", 3, "drop", 4, "again", 5, "doubled", 6),
        taken(
            "exactly 2 q",
            """
            enum Msg { A, B }
            state R {
              q: buf[Msg]
              init { q.isEmpty }
              default state S0 {}
              state S1 {} state S2 {} state S3 {} state S4 {} state S5 {} state End {}
              trans a { from S0 do addFirst[q, q', A] goto S1 }
              trans b { from S1 do addFirst[q, q', B] goto S2 }
              trans overfull { from S2 do addFirst[q, q', B] goto End }
              trans shaped {
                from S2 goto S3
                when q.firstElem = B and q.lastElem = A and at[q, lastIdx[q]] = A and no q.afterLastIdx and !q.hasDups and #q.inds = 2
              }
              trans drop { from S3 do q'.(q.remove) goto S4 }
              trans again { from S4 when q.elems = B and lastIdx[q] = firstIdx do add[q, q', B] goto S5 }
              trans doubled { from S5 when q.hasDups goto End }
            }
            """));
  }

  @Test
  void anOutlineSaysWhatTheTakenTransitionsLeaveOut() {
    Outline outline =
        ((DashProgram) Programs.load(Source.read(Path.of("testdata/example/oven.dsh")))).outline();
    Map<String, OptionalInt> taken = Map.of("Oven/Door/unlatch", OptionalInt.of(1));
    assertEquals(List.of("Oven/Heater/Heating"), never(outline.stepsToStates(taken)));
    assertEquals(
        List.of("Oven/push", "Oven/press", "Oven/halt"), never(outline.stepsToEvents(taken)));
  }

  private static List<String> never(Map<String, OptionalInt> steps) {
    return steps.entrySet().stream()
        .filter(each -> each.getValue().isEmpty())
        .map(Map.Entry::getKey)
        .toList();
  }

  @Test
  void aVariableThatAnActionReadsIsFreeUntilAnotherSetsIt() {
    String model =
        """
        state R {
          big: Id -> Id
          copy: set Id
          init { no big and no copy }
          default state A {} state B {} state C {}
          trans glance { from A do copy' = big.Id goto B }
          trans wipe { from B %s goto C }
          trans use { from C when some big goto C }
        }
        sig Id {}
        """;

    assertEquals(
        Map.of("glance", 1, "wipe", 2), taken("exactly 2 Id", model.formatted("do no big'")));
    assertEquals(
        Map.of("glance", 1, "wipe", 2, "use", 3), taken("exactly 2 Id", model.formatted("")));
  }

  private static Map<String, Integer> taken(String scope, String model) {
    return firstTaken(Source.of("m.dsh", model), scope).entrySet().stream()
        .collect(
            Collectors.toMap(each -> each.getKey().replaceAll(".*/", ""), Map.Entry::getValue));
  }

  private static Map<String, Integer> firstTaken(Source source, String scope) {
    Problem problem = Walker.load(source, scope).behaviour(0);
    return Walker.firstTaken(
        problem.reducer().reduce(problem, List.of()).map(Reduction::problem).orElse(problem));
  }
}
