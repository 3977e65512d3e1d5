package alloy2tla.api;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.View;
import alloy2tla.translator.dash.Outline;
import alloy2tla.translator.eval.Action;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.eval.Failure;
import alloy2tla.translator.eval.Observation;
import alloy2tla.translator.temporal.Witnesses;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Between an instance of a problem and the trace that the user sees. */
final class Traces {
  private Traces() {}

  /** An instance through the problem's views, with the action of each step. */
  static Trace of(Problem problem, Instance instance) {
    Observation observed = Observation.of(problem, instance);
    AtomNames names = new AtomNames(problem, observed);
    IntFunction<Optional<Action>> actions = Action.leaving(problem, instance);
    IntFunction<Optional<Trace.Action>> leaving =
        state -> actions.apply(state).map(action -> action(problem, action, names));
    return trace(problem, observed, names, witnessesIn(problem, instance), leaving);
  }

  /**
   * As {@link #of(Problem, Instance)}, and if it is a counterexample with states, with where the
   * check fails.
   */
  static Trace ofSolution(Problem problem, Instance instance) {
    Trace trace = of(problem, instance);
    boolean linear =
        problem.semantics() == Problem.Semantics.INFINITE
            || problem.semantics() == Problem.Semantics.FINITE;
    if (!linear || problem.heading().kind() != Heading.Kind.CHECK) {
      return trace;
    }
    Optional<Cause> cause =
        new Evaluator(problem.universe(), instance)
            .failure(Terms.not(problem.goal()), 0)
            .map(
                failure ->
                    cause(failure, new AtomNames(problem, Observation.of(problem, instance))));
    return new Trace(
        trace.roles(),
        trace.config(),
        trace.witnesses(),
        trace.states(),
        trace.loop(),
        cause,
        trace.sequences());
  }

  /** An observation of the problem's own atoms, which is too little to tell the actions. */
  static Trace of(Problem problem, Observation observed) {
    return trace(
        problem, observed, new AtomNames(problem, observed), Map.of(), unused -> Optional.empty());
  }

  static Cause cause(Failure failure, AtomNames names) {
    return new Cause(
        Records.range(failure.span()),
        failure.state(),
        names.values(failure.bindings()),
        failure.step());
  }

  /** The values of the problem's views in a trace. Names that are no view's are left out. */
  static Observation observation(Problem problem, Trace trace) {
    return new Observation(
        tuples(problem, trace.config()),
        trace.states().stream().map(state -> tuples(problem, state.values())).toList(),
        trace.loop().map(loop -> OptionalInt.of(loop.state())).orElse(OptionalInt.empty()));
  }

  /** The witnesses of a trace. Only the problem knows the arity of an empty one. */
  static Map<String, Tuples> witnesses(Problem problem, Trace trace) {
    Map<String, Integer> arities = new HashMap<>();
    if (trace.witnesses().values().stream().anyMatch(Value::isEmpty)) {
      Witnesses.of(problem).declarations().stream()
          .map(Declaration::relation)
          .forEach(relation -> arities.put(relation.shortName(), relation.arity()));
    }
    Map<String, Tuples> witnesses = new LinkedHashMap<>();
    trace
        .witnesses()
        .forEach(
            (name, value) ->
                witnesses.put(
                    name,
                    tuples(
                        value.isEmpty()
                            ? arities.getOrDefault(name, 1)
                            : value.tuples().get(0).size(),
                        value)));
    return witnesses;
  }

  private static Trace trace(
      Problem problem,
      Observation observed,
      AtomNames names,
      Map<String, Tuples> witnesses,
      IntFunction<Optional<Trace.Action>> leaving) {
    Map<String, Trace.Role> roles = new LinkedHashMap<>();
    problem.views().forEach(view -> roles.put(view.name(), role(view)));
    List<Trace.State> states = new ArrayList<>();
    for (Map<String, Tuples> state : observed.states()) {
      Map<String, Value> values = names.values(state);
      Value stable =
          roles.get(Outline.STABLE) == Trace.Role.BOOKKEEPING ? values.get(Outline.STABLE) : null;
      states.add(
          new Trace.State(
              states.isEmpty() ? Optional.empty() : leaving.apply(states.size() - 1),
              values,
              stable == null || stable.toString().contains("True")));
    }
    Optional<Trace.Loop> loop =
        observed.loop().stream()
            .boxed()
            .findFirst()
            .map(state -> new Trace.Loop(state, leaving.apply(states.size() - 1)));
    return new Trace(
        roles,
        names.values(observed.config()),
        names.values(witnesses),
        states,
        loop,
        Optional.empty(),
        sequences(problem));
  }

  private static Trace.Action action(Problem problem, Action action, AtomNames names) {
    Map<String, Tuples> dropped = new LinkedHashMap<>();
    for (Action.Dropped each : action.dropped()) {
      problem.views().stream()
          .filter(view -> view.value().equals(each.sequence()))
          .filter(view -> sequences(problem).containsKey(view.name()))
          .forEach(
              view ->
                  dropped.merge(
                      view.name(),
                      each.item(),
                      (some, more) -> Tuples.of(1, Stream.concat(some.stream(), more.stream()))));
    }
    return new Trace.Action(
        action.name(),
        names.values(action.arguments()),
        Records.range(action.span()),
        names.values(dropped));
  }

  private static Map<String, Integer> sequences(Problem problem) {
    Map<Term, Integer> columns = new HashMap<>();
    for (Declaration each : problem.declarations()) {
      sequence(each.bound())
          .ifPresent(tail -> columns.put(each.relation(), each.bound().arity() - tail.arity()));
    }
    Map<String, Integer> sequences = new LinkedHashMap<>();
    problem.views().stream()
        .filter(view -> columns.containsKey(view.value()))
        .forEach(view -> sequences.put(view.name(), columns.get(view.value())));
    return sequences;
  }

  /** The sequence that a bound ends in. */
  private static Optional<Bound> sequence(Bound bound) {
    if (bound instanceof Bound.Rows rows) {
      return sequence(rows.row());
    }
    return bound instanceof Bound.Arrow arrow
        ? sequence(arrow.right())
        : Optional.of(bound).filter(Bound.Sequence.class::isInstance);
  }

  private static Trace.Role role(View view) {
    return switch (view.kind()) {
      case SIGNATURE -> view.value() instanceof Atom ? Trace.Role.CONSTANT : Trace.Role.SIGNATURE;
      case SUBSET -> Trace.Role.SUBSET;
      case FIELD -> Trace.Role.FIELD;
      case ORDER -> Trace.Role.ORDER;
      case VARIABLE -> Trace.Role.VARIABLE;
      case INPUT -> Trace.Role.INPUT;
      case CONTROL ->
          Set.of(Outline.TAKEN, Outline.USED, Outline.STABLE)
                  .contains(view.name().replaceFirst("\\[.*", ""))
              ? Trace.Role.BOOKKEEPING
              : Trace.Role.CONTROL;
    };
  }

  /** The search adds a static relation for each outermost variable of the goal. */
  private static Map<String, Tuples> witnessesIn(Problem problem, Instance instance) {
    Set<Relation> own =
        problem.declarations().stream()
            .filter(each -> each.role() != Declaration.Role.WITNESS)
            .map(Declaration::relation)
            .collect(Collectors.toSet());
    Map<String, Tuples> witnesses = new LinkedHashMap<>();
    instance
        .config()
        .forEach(
            (relation, value) -> {
              if (!own.contains(relation)) {
                String name = relation.shortName();
                for (int copy = 2; witnesses.containsKey(name); copy++) {
                  name = relation.shortName() + "_" + copy;
                }
                witnesses.put(name, value);
              }
            });
    return witnesses;
  }

  private static Map<String, Tuples> tuples(Problem problem, Map<String, Value> values) {
    Map<String, Tuples> result = new LinkedHashMap<>();
    for (View view : problem.views()) {
      Value value = values.get(view.name());
      int arity = view.value().arity();
      if (value == null) {
        continue;
      }
      if (value.tuples().stream().anyMatch(tuple -> tuple.size() != arity)) {
        throw new InvalidInputException(
            "", "the trace gives " + view.name() + " a tuple whose length is not " + arity);
      }
      result.put(view.name(), tuples(arity, value));
    }
    return result;
  }

  private static Tuples tuples(int arity, Value value) {
    return Tuples.of(
        arity, value.tuples().stream().map(tuple -> tuple.stream().map(Traces::atom).toList()));
  }

  private static Atom atom(String name) {
    if (name.length() >= 2 && name.startsWith("\"") && name.endsWith("\"")) {
      return Atom.string(name.substring(1, name.length() - 1));
    }
    return name.matches("-?\\d{1,9}") ? Atom.integer(Integer.parseInt(name)) : Atom.named(name);
  }
}
