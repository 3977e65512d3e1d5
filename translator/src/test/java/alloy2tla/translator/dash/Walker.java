package alloy2tla.translator.dash;

import alloy2tla.grammar.Diagnostics;
import alloy2tla.grammar.Source;
import alloy2tla.translator.LoadOptions;
import alloy2tla.translator.Programs;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Program;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.plan.PlanRunner;
import alloy2tla.translator.plan.PlanRunner.Values;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;

/** Steps through a problem's behaviour by running its plans, without TLC. */
final class Walker {
  private final PlannedMachine planned;
  private final PlanRunner runner;

  Walker(Problem problem) {
    Machine machine = Machines.ofBehaviour(problem, new Objective.Graph(List.of()));
    planned = Planner.plan(machine, Planner.Options.PLANNED);
    runner = new PlanRunner(machine);
  }

  /** A model in a scope, which may be empty. */
  static Program load(Source source, String scope) {
    return load(source, scope, Semantics.CURRENT);
  }

  static Program load(Source source, String scope, Semantics semantics) {
    DashOptions options =
        new DashOptions(
            List.of(),
            Optional.of(scope).filter(text -> !text.isEmpty()),
            List.of(),
            List.of(),
            false,
            semantics);
    return Programs.load(source, new LoadOptions(options, List.of(), false), new Diagnostics());
  }

  List<Values> initial() {
    return runner.run(planned.config(), Values.NONE).stream()
        .flatMap(config -> runner.run(planned.init(), config).stream())
        .distinct()
        .toList();
  }

  List<Values> successors(Values state) {
    return runner.run(planned.step(), state).stream().map(Values::next).distinct().toList();
  }

  boolean holds(Term formula, Values state) {
    return runner.holds(formula, state);
  }

  /** For each reachable state, the fewest steps to it. */
  Map<Values, Integer> depths() {
    return depths(initial(), this::successors);
  }

  static <S> Map<S, Integer> depths(
      Collection<S> initial, Function<S, ? extends Collection<S>> successors) {
    Map<S, Integer> depths = new LinkedHashMap<>();
    initial.forEach(state -> depths.put(state, 0));
    Deque<S> open = new ArrayDeque<>(initial);
    while (!open.isEmpty()) {
      S state = open.remove();
      successors.apply(state).stream()
          .filter(next -> depths.putIfAbsent(next, depths.get(state) + 1) == null)
          .forEach(open::add);
    }
    return depths;
  }

  /** For each transition that is ever taken, the fewest steps after which it has just been. */
  static Map<String, Integer> firstTaken(Problem problem) {
    Map<String, Integer> first = new TreeMap<>();
    new Walker(problem)
        .depths()
        .forEach(
            (state, depth) ->
                state
                    .select(true, false)
                    .forEach(
                        (relation, value) -> {
                          if (relation.name().startsWith("_trans_taken")) {
                            value.stream()
                                .forEach(
                                    tuple ->
                                        first.merge(
                                            tuple.get(tuple.size() - 1).name(), depth, Math::min));
                          }
                        }));
    return first;
  }
}
