package alloy2tla.checker.portfolio;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Exploration;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.dash.DashOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Decides Dash+ properties with TLC, on charts small enough to work out by reading them. */
class DashTest {
  private static final Tlc TLC = new Tlc();
  private static final Settings SETTINGS = Settings.DEFAULT.withTlc(TLC).withVacuity(false);

  /** Goes from A to B on `go`, then to C, where nothing is enabled. */
  private static final String LINE =
      """
      state R {
        env event go, other {}
        n: one Int
        init { n = 0 }
        default state A {} state B {} state C {}
        trans ab { from A on go do n' = 1 goto B }
        trans bc { from B do n' = 2 goto C }
        trans never { from C on other when n = 0 goto A }
      }
      """;

  /** Each instance goes up once, and all of them in the first big step. */
  private static final String SISTERS =
      """
      state R {
        conc N [Id] {
          up: one Bool
          init { up = False }
          default state Low {} state High {}
          trans rise { from Low do up' = True goto High }
        }
      }
      """;

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    TLC.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
              SAT     # FINITE    # run { some s: __Snapshot | R_C in s.__conf0 } for 2 __Snapshot
              UNSAT   # FINITE    # check { all s: DshSnapshot | R_bc in s.dsh_taken0 implies s.R_n = 2 } for 2 DshSnapshot, 0 EventLabel
              UNSAT   # FINITE    # check { all s, t: Snapshot | s -> t in nextStep implies s.R/n =< t.R/n } for 4 Snapshot
              UNSAT   # FINITE    # check { all s: Snapshot, t: s.^next | R_C in t.conf or t.R_n < 2 } for 4 Snapshot
              SAT     # FINITE    # check { all s: Snapshot | pre_R_ab[s] implies R_other in s.events } for 4 Snapshot
              UNSAT   # FINITE    # run { __single_event and some s: Snapshot | R_go + R_other in s.events0 } for 4 Snapshot
              SAT     # FINITE    # check { some s: Snapshot | R_B in s.conf } for 4 Snapshot
              UNSAT   # FINITE    # check { R_go in Snapshot/first.events implies some s: Snapshot | R_C in s.conf } for 3 Snapshot
              SAT     # FINITE    # check { R_go in Snapshot/first.events implies some s: Snapshot | R_C in s.conf } for 2 Snapshot
              UNSAT   # FINITE    # fact { all s: Snapshot | R_go !in s.events } run { some s: Snapshot | s.R_n = 1 } for 4 Snapshot
              SAT     # FINITE    # enum Hue { Red } run { first.R_n = 0 and last.R_n = 1 } for 2 Snapshot
          UNSAT   # INFINITE  # check { always (R_B in conf0 implies after Variables.R_n = 2) }
              UNSAT   # INFINITE  # check { (always eventually (go and A) or eventually not A) implies eventually always C }
              SAT     # INFINITE  # check { eventually C }
              UNSAT   # BRANCHING # check { ctl_mc[ag[imp_ctl[{ s: Snapshot | R_A in s.conf }, ef[{ s: Snapshot | s.R_n = 2 }]]]] } for 9 Snapshot
              SAT     # BRANCHING # check { af (R/n = 2) }
              UNSAT   # BRANCHING # run { dsh_reachability and dsh_enough_operations } for 4 DshSnapshot
          """)
  void eachVocabularyIsReadByItsMethod(
      Decision.Verdict verdict, Problem.Semantics semantics, String command) throws IOException {
    Problem problem = problem(LINE, command, false);
    assertEquals(semantics, problem.semantics());
    assertEquals(verdict, Decider.decide(problem, SETTINGS).verdict());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
          UNSAT # false # check { always all i: Id | N[i]/High iff N[i]/up = True }
          UNSAT # false # check { always all i: Id | i -> R_N_High in conf1 iff i.R_N_up = True }
          SAT   # false # check { always (High implies N[Id]/up = True) }
          UNSAT # true  # check { always (High implies N[Id]/up = True) }
          SAT   # false # check { R_N_up' = Id -> True and no R_N_up' & R_N_up }
          UNSAT # true  # check { R_N_up' = Id -> True and no R_N_up' & R_N_up }
          """)
  void instancesAndBigSteps(Decision.Verdict verdict, boolean bigSteps, String command)
      throws IOException {
    assertEquals(
        verdict,
        Decider.decide(problem(SISTERS, command + " for exactly 2 Id", bigSteps), SETTINGS)
            .verdict());
  }

  @Test
  void aChartWhoseActionsCannotFailHasNoDeadEnd() throws IOException {
    assertTrue(Decider.decide(problem(LINE, "", false), SETTINGS).isUnsat());
  }

  @Test
  void aDeadEndForOneValueOfAnUnreadInputIsFound() throws IOException {
    String model =
        """
        state R {
          env a, b: one Bool
          x: one Bool
          default state A {} state B {}
          trans ab { from A goto B }
          trans stuck { from B when a = True do { x' = b  x' = %s } goto A }
        }
        """;
    Decision found = Decider.decide(problem(model.formatted("True"), "", false), SETTINGS);
    Map<String, String> last =
        found.instances().get(0).states().get(1).entrySet().stream()
            .collect(
                Collectors.toMap(each -> each.getKey().name(), each -> each.getValue().toString()));
    assertTrue(
        last.get("R/a").contains("True") && last.get("R/b").contains("False"), last::toString);
    assertTrue(Decider.decide(problem(model.formatted("b"), "", false), SETTINGS).isUnsat());
  }

  /** A seating is one of 2^30 relations with 6 guests, and there is none if seats are too few. */
  @ParameterizedTest
  @CsvSource({"2, 2, UNSAT", "3, 2, SAT", "5, 6, UNSAT", "6, 5, SAT"})
  void deadEndsOfAnActionWithVeryManyCandidates(int guests, int seats, Decision.Verdict verdict)
      throws IOException {
    String model =
        """
        sig Guest, Seat {}

        state R {
          env event gong {}
          at: Guest -> Seat
          init { no at }
          default state Standing {} state Seated {}
          trans sit {
            from Standing on gong goto Seated
            do { (all g: Guest | one g.at') and (all s: Seat | lone at'.s) }
          }
        }
        """;
    Problem problem =
        problem(
                model,
                "run {} for exactly %d Guest, exactly %d Seat".formatted(guests, seats),
                false)
            .withGoal(Terms.TRUE, Problem.Semantics.DEAD_END);
    assertEquals(verdict, Decider.decide(problem, SETTINGS).verdict());
    assertEquals(
        verdict == Decision.Verdict.SAT, Decider.explore(problem, SETTINGS).deadlock().isPresent());
  }

  /**
   * Nothing reads {@code spare}, {@code late} is set before it is read, and {@code early} is not.
   */
  @ParameterizedTest
  @ValueSource(strings = {"open util/ordering[Id]", ""})
  void eachFirstValueThatInitLeavesFreeIsTried(String opening) throws IOException {
    String model =
        opening
            + """

            sig Id {}
            state R {
              conc N [Id] { spare: one Id }
              conc M {
                early, late: one Bool
                default state A {} state B {} state Yes {} state No {}
                trans fix { from A do late' = True goto B }
                trans yes { from B when early = late goto Yes }
                trans no_ { from B when early != late goto No }
              }
            }
            """;
    Settings plain = SETTINGS.withEncoding(Settings.Encoding.PLAIN);
    for (String leaf : List.of("Yes", "No")) {
      Problem problem = problem(model, "run { eventually " + leaf + " } for exactly 2 Id", false);
      assertTrue(Decider.decide(problem, SETTINGS).isSat());
    }
    Problem problem =
        problem(model, "run {} for exactly 2 Id", false)
            .withGoal(Terms.TRUE, Problem.Semantics.DEAD_END);
    Exploration reduced = Decider.explore(problem, SETTINGS);
    assertEquals(Decider.explore(problem, plain).actions(), reduced.actions());
  }

  /** Each buffer has 8^7 candidates, and the first constraint seems to define them but does not. */
  @Test
  void buffersStartWithTheOneItemThatInitAsksFor() throws IOException {
    String model =
        """
        open util/ring[Id]
        state R {
          conc N [Id] {
            box: buf[Id]
            init { N[nextRing[thisN]]/box.firstElem = thisN  one box }
            trans rest { when no box }
          }
        }
        """;
    String command =
        "check { always all i: Id | N[i]/box = firstIdx -> prevRing[i] } for exactly 7 Id, exactly"
            + " 7 box";
    Decision decision =
        Decider.decide(problem(model, command, false), SETTINGS.withEngine(Settings.Choice.TLC));
    assertTrue(decision.isUnsat());
    assertEquals(1, decision.stats().states());
  }

  @Test
  void ctlThatTheFirstLevelsSettleNeedsNoMoreOfTheGraph() throws IOException {
    String model =
        """
        state R {
          a, b, c, d, e, f: one Int
          init { a + b + c + d + e + f = 0 }
          trans ta { do a' = a.plus[1] } trans tb { do b' = b.plus[1] } trans tc { do c' = c.plus[1] }
          trans td { do d' = d.plus[1] } trans te { do e' = e.plus[1] } trans tf { do f' = f.plus[1] }
        }
        """;
    Settings few = SETTINGS.withDepth(OptionalInt.of(8));
    assertTrue(
        Decider.decide(problem(model, "check { ctl_mc[ef[R/a = 2]] }", false), few).isUnsat());
    assertTrue(Decider.decide(problem(model, "check { ctl_mc[ex[R/a = 2]] }", false), few).isSat());
    assertTrue(
        Decider.decide(problem(model, "check { ctl_mc[ef[R/a = -1]] }", false), few).isUnknown());
  }

  @Test
  void ctlNeedNotWaitForAllTheSuccessorsOfOneState() throws IOException {
    String model = "sig A {} state R { s: set A  init { no s } trans t { do s in s' } }";
    Decision many =
        Decider.decide(
            problem(model, "check { ctl_mc[ex[some R/s]] } for exactly 16 A", false), SETTINGS);
    assertTrue(many.isUnsat() && many.stats().states() < 1 << 16);
    // The first successors leave this open, and are not lost.
    Decision all =
        Decider.decide(
            problem(model, "run { ctl_mc[ex[no R/s] and ex[R/s = A]] } for exactly 13 A", false),
            SETTINGS);
    assertTrue(all.isSat());
  }

  @Test
  void fortyInputsAndFortyRegionsAreNoObstacle() throws IOException {
    String regions =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    """
                    conc C# {
                      env in#: one Bool
                      on#: one Bool
                      init { on# = False }
                      default state Off {} state On { enter { on# = True } exit { on# = False } }
                      trans start { from Off when in# = True goto On }
                      trans stop { from On when in# = True goto Off }
                    }
                    """
                        .replace("#", "_" + i))
            .collect(Collectors.joining());
    Problem problem =
        problem("state R {" + regions + "}", "check { always (C_7/On iff on_7 = True) }", false);
    assertTrue(Decider.decide(problem, SETTINGS).isUnsat());
    Exploration shallow =
        Decider.explore(
            problem.withGoal(Terms.TRUE, Problem.Semantics.DEAD_END),
            SETTINGS.withDepth(OptionalInt.of(1)));
    assertEquals(OptionalInt.of(1), shallow.actions().get("R/C_39/start"));
  }

  private Problem problem(String model, String properties, boolean bigSteps) throws IOException {
    Path file = Files.writeString(folder.resolve("m.ver"), properties);
    DashOptions options =
        new DashOptions(
            List.of(file),
            Optional.empty(),
            List.of(),
            List.of(),
            bigSteps,
            DashOptions.DEFAULT.semantics());
    return Programs.load(
            Source.of("m.dsh", model),
            new LoadOptions(options, List.of(), false),
            new Diagnostics())
        .problem(0);
  }
}
