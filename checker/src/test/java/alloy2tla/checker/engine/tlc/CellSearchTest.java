package alloy2tla.checker.engine.tlc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.analyzer.Analyzer;
import alloy2tla.analyzer.AnalyzerException;
import alloy2tla.checker.engine.Settings;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Job;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.plan.search.CellProblem;
import alloy2tla.translator.temporal.Machines;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The modules of the cell search, hurried so that small problems reach every part of them. */
class CellSearchTest {
  private static final Tlc TLC = new Tlc();
  private static final String HURRIED = "CONSTANTS Stint = 3 Opening = 6 Sweep = 5 Memory = 12\n";

  /** Stops after four rounds, in a state that shows each case and count of dead ends on its way. */
  private static final String LOGGED =
      """
      ---- MODULE Logged ----
      EXTENDS CellSearch
      VARIABLE log
      LoggedInit == Init /\\ log = <<>>
      LoggedNext == Next /\\ log' = Append(log, <<node, After(0)>>)
      Early == NoSolution /\\ Len(log) < 4
      ====
      """;

  @AfterAll
  static void stopTlc() {
    TLC.close();
  }

  /** Random clauses of three literals, about as many as make half such problems solvable. */
  private static String clauses(int flags, long seed) {
    Random random = new Random(seed);
    String names =
        IntStream.range(0, flags).mapToObj(i -> "F" + i).collect(Collectors.joining(", "));
    String goal =
        Stream.generate(
                () ->
                    Stream.generate(
                            () ->
                                (random.nextBoolean() ? "no F" : "some F") + random.nextInt(flags))
                        .limit(3)
                        .collect(Collectors.joining(" or ", "(", ")")))
            .limit(flags * 43 / 10)
            .collect(Collectors.joining("\n"));
    return "lone sig " + names + " {} run {" + goal + "}";
  }

  static Stream<String> small() {
    return Stream.concat(
        Stream.of(clauses(70, 0), clauses(120, 1), clauses(120, 2)),
        Stream.of(
            "sig H {} sig P { at: H } run { #P = 7 and all h: H | lone at.h } for 7 but 6 H",
            "sig N { e: set N } check { no iden & ^e and some N => some n: N | no n.e } for 6"));
  }

  static Stream<String> larger() {
    return IntStream.range(0, 12).mapToObj(seed -> clauses(100, seed));
  }

  private static Map<String, String> modules(String model, int wanted) {
    Problem problem = Programs.load(Source.of("m.als", model)).problem(0);
    return CellProblem.of(Machines.ofStatic(problem), () -> false).orElseThrow().modules(wanted, 2);
  }

  private static Outcome run(Spec spec, int wanted, int workers) {
    Outcome outcome =
        TLC.run(
            new Job(
                spec, new Task.BadStates(wanted), Settings.DEFAULT.withWorkers(workers).limits()));
    assertEquals(Optional.empty(), Endings.reason(outcome));
    return outcome;
  }

  private static List<Object> steps(String model, int wanted, List<String> overrides) {
    Map<String, String> modules = new HashMap<>(modules(model, wanted));
    modules.put("Logged", LOGGED);
    String config = HURRIED + "INIT LoggedInit NEXT LoggedNext INVARIANT Early";
    Outcome outcome = run(new Spec("Logged", modules, config, overrides), wanted, 1);

    return List.of(outcome.traces(), outcome.statistics().distinct());
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("small")
  void theOverridesTakeTheStepsOfTheirDefinitions(String model) {
    for (int wanted : List.of(1, 4)) {
      assertEquals(steps(model, wanted, List.of()), steps(model, wanted, CellProblem.OVERRIDDEN));
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("larger")
  void casesSharedBetweenWorkersAgreeWithTheAnalyzer(String model) throws AnalyzerException {
    Outcome outcome =
        run(
            new Spec(
                CellProblem.MODULE,
                modules(model, 1),
                HURRIED + CellProblem.CONFIG,
                CellProblem.OVERRIDDEN),
            1,
            3);
    boolean sat =
        Analyzer.load(Path.of("m.als"), model, false).solve(0, Duration.ofMinutes(1)).isPresent();
    assertEquals(sat, !outcome.traces().isEmpty());
    assertTrue(sat || outcome.statistics().depth() > 0, "the opening left no case");
  }
}
