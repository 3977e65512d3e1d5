package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.StepParts;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Gives the unread inputs of a trace values under which the chart takes the same steps. */
final class Completion {
  /** What it takes to end a trace in a dead end, and the formula that says when it is to. */
  record DeadEnd(DeadEnds formulas, Term reached) {}

  private final Semantics semantics;
  private final StepParts parts;
  private final Inputs inputs;
  private final Conditions conditions;
  private final Instance trace;
  private final Evaluator evaluator;

  /** For each state, the stable one whose inputs it has. */
  private final List<Integer> spans = new ArrayList<>();

  Completion(
      Semantics semantics, StepParts parts, Inputs inputs, Universe universe, Instance found) {
    this.semantics = semantics;
    this.parts = parts;
    this.inputs = inputs;
    conditions = new Conditions(inputs);
    trace = loopingFromStable(found, new Evaluator(universe, found));
    evaluator = new Evaluator(universe, trace);
    for (int state = 0; state < trace.states().size(); state++) {
      spans.add(isStable(evaluator, state) ? state : spans.get(state - 1));
    }
  }

  Instance complete(Optional<DeadEnd> deadEnd) {
    int last = spans.size() - 1;
    List<InputSearch.Demand> demands = new ArrayList<>();
    IntStream.rangeClosed(0, last).forEach(state -> demands.addAll(known(state)));
    IntStream.range(0, trace.loop().isPresent() ? last + 1 : last)
        .forEach(state -> demands.addAll(step(state)));
    Stream<Condition> endings =
        deadEnd
            .filter(each -> trace.loop().isEmpty() && evaluator.holds(each.reached(), last))
            .map(each -> deadEnds(each.formulas().formula(), each.formulas().tried()))
            .orElse(Stream.of(Condition.TRUE));
    InputSearch search = new InputSearch(evaluator);
    return endings
        .filter(ending -> search.solve(List.of(now(ending, last))).isPresent())
        .flatMap(ending -> search.solve(Lists.append(demands, now(ending, last))).stream())
        .findFirst()
        .map(this::withInputs)
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "no inputs make the chart take the steps that were found"));
  }

  /** The same trace, with its loop starting where the inputs are chosen. */
  private Instance loopingFromStable(Instance found, Evaluator onFound) {
    int size = found.states().size();
    OptionalInt stable =
        found.loop().stream()
            .flatMap(loop -> IntStream.range(loop, size))
            .filter(state -> isStable(onFound, state))
            .findFirst();
    if (stable.isEmpty()) {
      return found;
    }
    List<Map<Relation, Tuples>> states = new ArrayList<>(found.states());
    states.addAll(found.states().subList(found.loop().orElseThrow(), stable.getAsInt()));
    return new Instance(found.config(), states, stable);
  }

  private boolean isStable(Evaluator on, int state) {
    return parts.ending().map(ending -> on.holds(ending.isStable(), state)).orElse(true);
  }

  private InputSearch.Demand now(Condition condition, int state) {
    return new InputSearch.Demand(condition, state, spans.get(state), spans.get(state));
  }

  /** What the search knew of a state's inputs. Starting from it keeps each step's choices local. */
  private List<InputSearch.Demand> known(int state) {
    List<Atom> excluded =
        trace.states().get(state).getOrDefault(LazySteps.EXCLUDED, Tuples.empty(1)).atoms();
    return inputs.all().stream()
        .map(
            input -> {
              Set<Integer> left = input.everything();
              left.removeIf(value -> excluded.contains(input.atom(value)));
              return now(new Condition.Within(input, left), state);
            })
        .toList();
  }

  /** What the step from a state asks of the inputs. */
  private List<InputSearch.Demand> step(int state) {
    for (Move move : parts.moves()) {
      for (Map<Variable, Term> instance : instances(move.instance())) {
        if (evaluator.holds(Substitution.apply(move.control(), instance), state)) {
          Condition taken =
              conditions.of(Substitution.apply(Terms.and(move.enabled(), move.data()), instance));
          return Stream.concat(
                  Stream.of(now(taken, state)),
                  parts.ending().stream()
                      .flatMap(ending -> ending(ending, move, instance, state).stream()))
              .toList();
        }
      }
    }
    return List.of(now(conditions.of(parts.idle()), state));
  }

  private Optional<InputSearch.Demand> ending(
      StepParts.Ending ending, Move move, Map<Variable, Term> instance, int state) {
    Map<Variable, Term> marked = new HashMap<>();
    ending
        .marked()
        .forEach(
            variable ->
                marked.put(
                    variable, Substitution.apply(move.marked().get(marked.size()), instance)));
    Term isOver = Substitution.apply(ending.isOver(), marked);
    int next = state + 1 < spans.size() ? state + 1 : trace.loop().orElseThrow();
    if (isStable(evaluator, next)) {
      int variables = spans.get(semantics == Semantics.CLASSIC ? state : next);
      return Optional.of(
          new InputSearch.Demand(conditions.of(isOver), state, spans.get(state), variables));
    }
    // Where another step follows, it shows that the big step was not over.
    boolean isLast = trace.loop().isEmpty() && next == spans.size() - 1;
    return isLast ? Optional.of(now(conditions.of(Terms.not(isOver)), state)) : Optional.empty();
  }

  private List<Map<Variable, Term>> instances(List<Binding> bindings) {
    List<Map<Variable, Term>> instances = List.of(Map.of());
    for (Binding binding : bindings) {
      List<Atom> atoms = evaluator.tuples(Parts.of(binding.bound()).get(0), 0).atoms();
      instances =
          instances.stream()
              .flatMap(
                  outer ->
                      atoms.stream()
                          .map(
                              atom -> {
                                Map<Variable, Term> instance = new HashMap<>(outer);
                                instance.put(binding.variable(), atom);
                                return instance;
                              }))
              .toList();
    }
    return instances;
  }

  /** The conditions for a dead end, one for each value of the inputs that are tried one by one. */
  private Stream<Condition> deadEnds(Term formula, List<Input> tried) {
    if (tried.isEmpty() || formula.equals(Terms.FALSE)) {
      return Stream.of(conditions.of(formula));
    }
    Input input = tried.get(0);
    return input.everything().stream()
        .flatMap(
            value ->
                deadEnds(inputs.fix(formula, input, value), Lists.tail(tried))
                    .map(
                        rest ->
                            Condition.all(
                                List.of(new Condition.Within(input, Set.of(value)), rest))));
  }

  /** Where there is a choice, an event is absent and a variable keeps its value. */
  private Instance withInputs(Map<InputSearch.Slot, Set<Integer>> left) {
    List<Map<Relation, Tuples>> states = new ArrayList<>();
    Map<Input, Integer> values = new HashMap<>();
    for (int state = 0; state < spans.size(); state++) {
      Map<Relation, Tuples> full = new LinkedHashMap<>(trace.states().get(state));
      full.remove(LazySteps.EXCLUDED);
      for (Input input : inputs.all()) {
        Set<Integer> allowed =
            left.getOrDefault(new InputSearch.Slot(input, spans.get(state)), input.everything());
        int value =
            input.isEvent()
                ? Collections.min(allowed)
                : values.compute(
                    input,
                    (key, old) ->
                        old != null && allowed.contains(old) ? old : Collections.max(allowed));
        input
            .values()
            .get(value)
            .forEach(
                (relation, own) ->
                    full.merge(
                        relation,
                        own,
                        (others, more) ->
                            Tuples.of(own.arity(), Stream.concat(others.stream(), more.stream()))));
      }
      states.add(full);
    }
    return new Instance(trace.config(), states, trace.loop());
  }
}
