package alloy2tla.translator.actions;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Removes the variables that only say which step leaves a state. Nothing constrains the next value
 * of such an input, so each state would be found once for each of its values. With the facts {@code
 * always F[v]}, the step becomes {@code some v | F[v]}. That is exact for infinite traces, where
 * every state takes a step.
 */
final class Inputs {
  /** The most values of all inputs together, which the completion of a trace may have to try. */
  private static final double MOST_VALUES = 1 << 16;

  private final Problem problem;
  private final List<Parameter> inputs;
  private final Steps steps;
  private final Term body;

  private Inputs(Problem problem, List<Parameter> inputs) {
    this.problem = problem;
    this.inputs = inputs;
    steps =
        Steps.about(inputs.stream().map(Parameter::relation).collect(Collectors.toSet()), problem);
    Term formula = steps.formula();
    for (Parameter input : inputs) {
      formula = input.abstracted(formula);
    }
    body = formula;
  }

  /** The problem without its inputs, if it has any. */
  static Optional<Reduction> removed(Problem problem, Partitions partitions) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    Set<Relation> kept = new HashSet<>();
    problem.declarations().forEach(each -> kept.addAll(Reads.of(each.bound()).relations()));
    problem.facts().forEach(fact -> kept.addAll(Reads.of(fact.formula()).next()));
    List<Parameter> inputs = new ArrayList<>();
    double values = 1;
    for (Declaration each : problem.declarations()) {
      Optional<Parameter> input =
          each.relation().variable() && !kept.contains(each.relation())
              ? Parameter.of(each, false, partitions).filter(found -> isInput(found, problem))
              : Optional.empty();
      if (input.isPresent() && values * count(input.get(), shapes) <= MOST_VALUES) {
        values *= count(input.get(), shapes);
        inputs.add(input.get());
      }
    }
    return Optional.of(new Inputs(problem, inputs))
        .filter(found -> found.steps.areOfOneKind())
        .map(found -> found.reduction(partitions));
  }

  private static boolean isInput(Parameter parameter, Problem problem) {
    Relation relation = parameter.relation();
    Steps steps = Steps.about(Set.of(relation), problem);
    Reads reads = Reads.of(steps.formula());
    return reads.primes() > 0
        && reads.primesAbove(relation).equals(List.of(0))
        && Stream.concat(
                steps.rest().facts().stream().map(Constraint::formula),
                Stream.of(steps.rest().goal()))
            .noneMatch(formula -> Parts.any(formula, relation::equals));
  }

  private static double count(Parameter input, Shapes shapes) {
    Bound.Subset bound = (Bound.Subset) input.binding().bound();
    double size = shapes.maxSize(bound.of());
    return bound.multiplicity().max() == 1 ? size + 1 : Math.pow(2, size);
  }

  private List<Binding> bindings() {
    return inputs.stream().map(Parameter::binding).toList();
  }

  private Reduction reduction(Partitions partitions) {
    Set<Relation> gone = inputs.stream().map(Parameter::relation).collect(Collectors.toSet());
    Problem rest = steps.replacedBy(new Cases(partitions).exists(bindings(), body));
    return new Reduction(
        new Problem(
            rest.heading(),
            rest.universe(),
            rest.declarations().stream().filter(each -> !gone.contains(each.relation())).toList(),
            rest.facts(),
            rest.goal(),
            rest.semantics(),
            rest.views().stream()
                .filter(view -> Collections.disjoint(Reads.of(view.value()).relations(), gone))
                .toList(),
            rest.notes()),
        Optional.empty(),
        this::completed);
  }

  /** A lasso with values for the inputs that allow each of its steps. */
  private Instance completed(Instance trace) {
    Evaluator evaluator = new Evaluator(problem.universe(), trace);
    List<Map<Relation, Tuples>> states = new ArrayList<>();
    for (int i = 0; i < trace.states().size(); i++) {
      List<Tuples> values =
          evaluator
              .witness(bindings(), body, i)
              .orElseThrow(() -> new IllegalStateException("no input allows a step of the trace"));
      Map<Relation, Tuples> state = new LinkedHashMap<>(trace.states().get(i));
      for (int k = 0; k < inputs.size(); k++) {
        Parameter input = inputs.get(k);
        state.put(input.relation(), evaluator.tuples(input.relationFor(values.get(k).asTerm()), i));
      }
      states.add(state);
    }
    return new Instance(trace.config(), states, trace.loop());
  }
}
