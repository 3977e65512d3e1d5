package alloy2tla.checker.ctl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.checker.step.Moves;
import alloy2tla.grammar.Source;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.eval.Evaluator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** CTL on musical chairs, against plain fixpoints on a graph that is built without TLC. */
class ChairsTest {
  private static final String SCOPE = " for exactly 3 Player, exactly 2 Chair, 5 Int";

  private final List<Instance> traces = new ArrayList<>();
  private final List<Set<Integer>> successors = new ArrayList<>();

  private record Formula(String text, Set<Integer> states) {}

  @Test
  void verdictsAgreeWithTheFixpoints() throws IOException {
    String model =
        Files.readString(Path.of("testdata/bench/chairs/chairs.als"))
            .replaceAll("(?m)^check .*", "");
    Program program = Programs.load(Source.of("chairs.als", model + "run {}" + SCOPE));
    explore(program.problem(0));
    Formula always = atom(program, "some Player");
    Formula over = atom(program, "Game.mode = Over");
    Formula aliceIn = atom(program, "Alice in Playing");
    Formula aliceWins = atom(program, "Game.mode = Over and Playing = Alice");
    Formula seated = atom(program, "Game.mode = Ready");
    List<Formula> formulas =
        List.of(
            until("eu", always, aliceWins),
            until("au", always, over),
            until("au", aliceIn, seated),
            until("eu", seated, over),
            globally("eg", aliceIn),
            globally("ag", aliceIn),
            globally("ag", until("eu", always, over)),
            globally("ag", until("eu", always, aliceWins)),
            until("eu", aliceIn, globally("ag", aliceIn)),
            until("au", always, globally("eg", aliceIn)));
    try (Tlc tlc = new Tlc()) {
      for (Formula formula : formulas) {
        Problem problem =
            Programs.load(
                    Source.of(
                        "chairs.als", model + "run { ctl_mc[" + formula.text() + "] }" + SCOPE))
                .problem(0);
        assertEquals(
            formula.states().contains(0) ? Decision.Verdict.SAT : Decision.Verdict.UNSAT,
            Decider.decide(problem, Settings.DEFAULT.withTlc(tlc)).verdict(),
            formula.text());
      }
    }
  }

  private void explore(Problem problem) {
    Moves moves = new Moves(problem);
    Random random = new Random(0);
    Map<Map<Relation, Tuples>, Integer> numbers = new HashMap<>();
    Function<Instance, Integer> number =
        trace ->
            numbers.computeIfAbsent(
                trace.states().get(trace.states().size() - 1),
                unseen -> {
                  traces.add(trace);
                  return traces.size() - 1;
                });
    number.apply(moves.after(Moves.NONE, Terms.TRUE, 1, random).traces().get(0));
    while (successors.size() < traces.size()) {
      successors.add(
          moves.after(traces.get(successors.size()), Terms.TRUE, 100, random).traces().stream()
              .map(number)
              .collect(Collectors.toSet()));
    }
  }

  private Formula atom(Program program, String text) {
    Term formula = program.expression(text, 0);
    Universe universe = program.problem(0).universe();
    return new Formula(
        "(" + text + ")",
        where(
            state ->
                new Evaluator(universe, traces.get(state))
                    .holds(formula, traces.get(state).states().size() - 1)));
  }

  private Set<Integer> where(IntPredicate test) {
    return IntStream.range(0, traces.size()).filter(test).boxed().collect(Collectors.toSet());
  }

  private boolean steps(String operator, int state, Set<Integer> into) {
    return operator.startsWith("a")
        ? into.containsAll(successors.get(state))
        : !Collections.disjoint(into, successors.get(state));
  }

  private Set<Integer> fixpoint(Set<Integer> start, UnaryOperator<Set<Integer>> step) {
    Set<Integer> next = step.apply(start);
    return next.equals(start) ? start : fixpoint(next, step);
  }

  private Formula until(String operator, Formula through, Formula target) {
    return new Formula(
        operator + "[" + through.text() + ", " + target.text() + "]",
        fixpoint(
            Set.of(),
            known ->
                where(
                    state ->
                        target.states().contains(state)
                            || (through.states().contains(state)
                                && steps(operator, state, known)))));
  }

  private Formula globally(String operator, Formula operand) {
    return new Formula(
        operator + "[" + operand.text() + "]",
        fixpoint(
            operand.states(),
            known -> where(state -> known.contains(state) && steps(operator, state, known))));
  }
}
