package alloy2tla.tlc;

import static alloy2tla.tlc.Modules.job;
import static alloy2tla.tlc.Modules.safety;
import static alloy2tla.tlc.Modules.values;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.graph.Ctl;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Each kind of task, on modules whose graphs can be worked out on paper. */
class TaskTest {
  private static final Tlc TLC = new Tlc();
  private static final String COUNTER = "VARIABLE x\nInit == x = 0\nNext == x < 5 /\\ x' = x + 1\n";
  private static final String GRID =
      """
      VARIABLES x, y
      Init == x = 0 /\\ y = 0
      Right == x < 40 /\\ x' = x + 1 /\\ y' = y
      Up == y < 40 /\\ y' = y + 1 /\\ x' = x
      Jump == x = 3 /\\ y = 2 /\\ x' = 30 /\\ y' = 30
      Next == Right \\/ Up \\/ Jump
      Inv == x + y < 65
      Far == {z \\in {x, y} : z = 31}
      Never == x' < x
      """;

  /** State 0 may wait for ever, or go round 0, 1, 2; and 2 may leave for the dead end 3. */
  private static final String RING =
      """
      VARIABLE x
      Init == x = 0
      Next == \\/ x = 0 /\\ x' = 0
              \\/ x < 3 /\\ x' = (x + 1) % 3
              \\/ x = 2 /\\ x' = 3
      True == TRUE
      False == FALSE
      Moves == x' # x
      All == 0..2
      Here == {x}
      Zero == x = 0
      Two == x = 2
      Three == x = 3
      """;

  @AfterAll
  static void close() {
    TLC.close();
  }

  private static Trace only(Outcome outcome) {
    assertEquals(1, outcome.traces().size(), outcome::toString);
    return outcome.traces().get(0);
  }

  @Test
  void anInvariantThatHoldsGivesTheCounts() {
    Outcome outcome = TLC.run(safety(COUNTER + "Inv == x <= 5"));
    assertEquals(Ending.COMPLETE, outcome.ending(), outcome::message);
    assertEquals(
        new Statistics(1, 6, 6, 0, 5, outcome.statistics().elapsed()), outcome.statistics());
    assertEquals(List.of(), outcome.traces());
  }

  @Test
  void aViolationComesWithItsTrace() {
    Outcome outcome = TLC.run(safety(COUNTER + "Inv == x # 3"));
    assertEquals(Ending.FOUND, outcome.ending(), outcome::message);
    assertEquals(List.of(0, 1, 2, 3), values(only(outcome), "x"));
  }

  @Test
  void valuesKeepTheirTypes() {
    Outcome outcome =
        TLC.run(
            job(
                "CONSTANT a\n"
                    + "VARIABLE x\n"
                    + "Init == x = <<a, \"s\", TRUE, 1..2, [k |-> -1], [i \\in {a} |-> {}]>>\n"
                    + "Next == UNCHANGED x\n"
                    + "Inv == x = <<>>",
                "CONSTANT a = a INVARIANT Inv",
                Task.Safety.FIRST,
                Limits.DEFAULT));
    TlaValue a = new TlaValue.ModelValue("a");
    assertEquals(
        TlaValue.Mapping.tuple(
            List.of(
                a,
                new TlaValue.Text("s"),
                new TlaValue.Bool(true),
                new TlaValue.SetOf(List.of(new TlaValue.Int(1), new TlaValue.Int(2))),
                new TlaValue.Mapping(
                    List.of(new TlaValue.Text("k")), List.of(new TlaValue.Int(-1))),
                new TlaValue.Mapping(List.of(a), List.of(new TlaValue.SetOf(List.of()))))),
        only(outcome).states().get(0).get("x"));
  }

  @Test
  void severalViolationsAreDistinctStates() {
    String body =
        "VARIABLE x\n"
            + "Init == x \\in {0, 1}\n"
            + "Next == x < 5 /\\ x' = x + 2\n"
            + "Inv == x % 2 = 0\n"
            + "Also == x # 1";
    for (int wanted : List.of(2, 9)) {
      Outcome outcome =
          TLC.run(job(body, "INVARIANT Inv Also", new Task.Safety(wanted, false), Limits.DEFAULT));
      assertEquals(
          wanted == 2 ? Ending.FOUND : Ending.COMPLETE, outcome.ending(), outcome::message);
      assertEquals(
          List.of(List.of(1), List.of(1, 3), List.of(1, 3, 5)).subList(0, Math.min(3, wanted)),
          outcome.traces().stream().map(trace -> values(trace, "x")).toList());
    }
  }

  @Test
  void theDepthLimitIsExact() {
    Function<Integer, Outcome> at =
        depth ->
            TLC.run(
                job(
                    COUNTER + "Inv == x # 3",
                    "INVARIANT Inv",
                    Task.Safety.FIRST,
                    Limits.DEFAULT.withDepth(depth)));
    Outcome shallow = at.apply(2);
    assertEquals(
        List.of(Ending.DEPTH, 3L, 2),
        List.of(shallow.ending(), shallow.statistics().distinct(), shallow.statistics().depth()));
    assertEquals(Ending.FOUND, at.apply(3).ending());
    assertEquals(
        Ending.COMPLETE,
        TLC.run(job(COUNTER, "", Task.Safety.FIRST, Limits.DEFAULT.withDepth(5))).ending());
  }

  @Test
  void aDeadEndAtTheDepthLimitIsFound() {
    String body = "VARIABLE x\nInit == x = 0\nNext == x # 2 /\\ x' \\in {x + 1, x + 2} /\\ x' < 9";
    Trace trace =
        only(TLC.run(job(body, "", new Task.Safety(1, true), Limits.DEFAULT.withDepth(1))));
    assertEquals(Trace.Kind.DEAD_END, trace.kind());
    assertEquals(List.of(0, 2), values(trace, "x"));
  }

  @Test
  void severalWorkersGiveShortestTracesAndExactDepths() {
    Limits limits = Limits.DEFAULT.withWorkers(4);
    assertEquals(
        5 + 1 + 5 + 1,
        only(TLC.run(job(GRID, "INVARIANT Inv", Task.Safety.FIRST, limits))).states().size());
    Outcome outcome =
        TLC.run(job(GRID, "", new Task.Exploration(List.of("Up", "Jump", "Far", "Never")), limits));
    assertEquals(Map.of("Up", 1, "Jump", 6, "Far", 7), outcome.firstSeen());
    assertEquals(41 * 41, outcome.statistics().distinct());
    assertEquals(6 + 20 + 1, only(outcome).states().size());
  }

  @Test
  void anExplorationStopsAtItsDepth() {
    Outcome outcome =
        TLC.run(
            job(
                GRID,
                "",
                new Task.Exploration(List.of("Up", "Jump")),
                Limits.DEFAULT.withDepth(5)));
    assertEquals(
        List.of(Ending.DEPTH, 21L, Map.of("Up", 1)),
        List.of(outcome.ending(), outcome.statistics().distinct(), outcome.firstSeen()));
  }

  @Test
  void aLabelSeesVariablesOutsideTheView() {
    String body =
        "VARIABLES x, h\n"
            + "Init == x = 0 /\\ h = 0\n"
            + "Next == x' = x /\\ h' = 1\n"
            + "Seen == h = 1\n"
            + "View == x";
    assertEquals(
        Map.of("Seen", 1),
        TLC.run(job(body, "VIEW View", new Task.Exploration(List.of("Seen")), Limits.DEFAULT))
            .firstSeen());
  }

  @Test
  void aSimulationRepeatsWithItsSeed() {
    Job job = job(GRID, "INVARIANT Inv", new Task.Simulation(7, 10, 100), Limits.DEFAULT);
    assertEquals(only(TLC.run(job)), only(TLC.run(job)));
    assertEquals(
        Ending.STATES,
        TLC.run(job(GRID, "INVARIANT Inv", new Task.Simulation(7, 10, 5), Limits.DEFAULT))
            .ending());
  }

  @Test
  void tlcsOwnLivenessCheckGivesALasso() {
    String body =
        RING
            + "Fair == Init /\\ [][Next /\\ x' # 3]_x /\\ WF_x(Next /\\ x' # 3)\n"
            + "Settles == <>[]Zero\n"
            + "Returns == []<>Zero";
    Function<String, Outcome> check =
        property ->
            TLC.run(
                new Job(
                    Modules.spec(body, "SPECIFICATION Fair PROPERTY " + property),
                    new Task.Liveness(),
                    Limits.DEFAULT));
    Trace lasso = only(check.apply("Settles"));
    assertEquals(
        Set.of(0, 1, 2),
        Set.copyOf(values(lasso, "x").subList(lasso.loop().orElseThrow(), lasso.states().size())));
    assertEquals(0, (lasso.states().size() - lasso.loop().orElseThrow()) % 3);
    assertEquals(Ending.COMPLETE, check.apply("Returns").ending());
  }

  private static Outcome cycle(String body, Task.Fairness... conditions) {
    return TLC.run(job(body, "", new Task.FairCycle(List.of(conditions)), Limits.DEFAULT));
  }

  @Test
  void aRealSelfLoopIsACycleAndADeadEndIsNot() {
    Trace lasso = only(cycle(RING));
    assertEquals(List.of(0), values(lasso, "x"));
    assertEquals(OptionalInt.of(0), lasso.loop());
    assertEquals(Ending.COMPLETE, cycle(COUNTER).ending());
    assertEquals(Ending.COMPLETE, cycle(RING, new Task.Fairness("True", "Three")).ending());
  }

  @Test
  void fairnessReadsStepsStatesAndIndices() {
    assertEquals(
        List.of(0, 1, 2), values(only(cycle(RING, new Task.Fairness("True", "Moves"))), "x"));
    assertEquals(
        List.of(0, 1, 2), values(only(cycle(RING, new Task.Fairness("All", "Here"))), "x"));
    assertEquals(
        Ending.COMPLETE,
        cycle(RING, new Task.Fairness("True", "Moves"), new Task.Fairness("Two", "False"))
            .ending());
  }

  @Test
  void aCycleIsFoundBeforeAnEndlessSearchEnds() {
    assertEquals(
        List.of(0, 1),
        values(
            only(cycle("VARIABLE x\nInit == x = 0\nNext == x' = x + 1 \\/ (x = 1 /\\ x' = 0)")),
            "x"));
  }

  private static Outcome ctl(
      String body, Ctl formula, List<String> configuration, Task.Fairness... conditions) {
    return TLC.run(
        job(
            body,
            "",
            new Task.Branching(formula, List.of(conditions), configuration),
            Limits.DEFAULT));
  }

  @Test
  void ctlGivesACounterexamplePath() {
    Ctl resettable = Ctl.allInitial(Ctl.ag(Ctl.ef(new Ctl.Label("Zero"))));
    assertEquals(List.of(0, 1, 2, 3), values(only(ctl(RING, Ctl.not(resettable), List.of())), "x"));
  }

  @Test
  void ctlMayHoldOnlyUnderFairness() {
    Ctl fails = Ctl.not(Ctl.af(new Ctl.Label("Two")));
    assertTrue(only(ctl(RING, fails, List.of())).loop().isPresent());
    assertEquals(
        Ending.COMPLETE, ctl(RING, fails, List.of(), new Task.Fairness("True", "Moves")).ending());
  }

  @Test
  void ctlIsReadPerConfiguration() {
    String body =
        "VARIABLES c, x\n"
            + "Init == c \\in 0..2 /\\ x \\in 0..1\n"
            + "Next == x < c /\\ x' = x + 1 /\\ c' = c\n"
            + "Top == x = 2 \\/ (c = 0 /\\ x = 1)";
    Ctl everywhere = Ctl.allInitial(Ctl.ef(new Ctl.Label("Top")));
    assertEquals(Set.of(2), Set.copyOf(values(only(ctl(body, everywhere, List.of("c"))), "c")));
    assertEquals(Ending.COMPLETE, ctl(body, everywhere, List.of()).ending());
  }
}
