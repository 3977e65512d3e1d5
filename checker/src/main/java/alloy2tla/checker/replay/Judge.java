package alloy2tla.checker.replay;

import alloy2tla.checker.engine.Fault;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Replay;
import alloy2tla.translator.temporal.WitnessValues;
import alloy2tla.translator.temporal.Witnesses;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Tests instances against a problem with the plain evaluator, which shares nothing with the planner
 * or TLC.
 */
public final class Judge {
  private final Problem original;
  private final Problem witnessed;

  public Judge(Problem problem) {
    original = problem;
    witnessed = Witnesses.of(problem);
  }

  public boolean accepts(Instance instance) {
    return Replay.breach(problemFor(instance), instance).isEmpty();
  }

  /** A trace without the relations that its machine added. */
  public Instance withoutMonitors(Instance trace) {
    Set<Relation> own = relations(witnessed, role -> true);
    return trace.states().isEmpty()
        ? trace
        : new Instance(
            only(trace.config(), own::contains),
            trace.states().stream().map(state -> only(state, own::contains)).toList(),
            trace.loop());
  }

  /**
   * A solution as the user sees it: short, with its witnesses, and without what passes added.
   *
   * @throws Fault if it is no solution
   */
  public Instance certified(Instance found) {
    Problem problem = problemFor(found);
    Instance solution = withoutMonitors(found);
    Replay.breach(problem, solution)
        .ifPresent(
            breach -> {
              throw new Fault("a solution fails its replay: it breaks " + breach);
            });
    if (original.semantics() == Problem.Semantics.BRANCHING) {
      return solution;
    }
    solution = Lassos.shortened(solution, this::accepts);
    if (!solution.states().isEmpty()) {
      solution = WitnessValues.added(problem, solution);
    }
    Set<Relation> hidden = relations(witnessed, Declaration.Role.AUXILIARY::equals);
    hidden.removeAll(relations(original, role -> true));
    return new Instance(
        only(solution.config(), relation -> !hidden.contains(relation)),
        solution.states(),
        solution.loop());
  }

  /** With the values of the witnesses at hand, the evaluator need not search for them. */
  private Problem problemFor(Instance instance) {
    boolean witnessesKnown =
        relations(witnessed, role -> true).stream()
            .allMatch(each -> each.variable() || instance.config().containsKey(each));
    return witnessesKnown ? witnessed : original;
  }

  private static Set<Relation> relations(Problem problem, Predicate<Declaration.Role> role) {
    return problem.declarations().stream()
        .filter(each -> role.test(each.role()))
        .map(Declaration::relation)
        .collect(Collectors.toCollection(HashSet::new));
  }

  private static Map<Relation, Tuples> only(
      Map<Relation, Tuples> values, Predicate<Relation> kept) {
    Map<Relation, Tuples> some = new LinkedHashMap<>(values);
    some.keySet().removeIf(kept.negate());
    return some;
  }
}
