package alloy2tla.translator.tcmc;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lifting;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.lower.Lowering;
import alloy2tla.translator.resolve.Field;
import alloy2tla.translator.resolve.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a trace back into instances of the model as it was written: an atom for each distinct
 * state, and all the steps among those. Nothing here has been through the {@link Lifter}.
 */
final class Subgraphs implements Lifting {
  /** The facts range over pairs of states, so a long trace is cut into stretches of this many. */
  private static final int MOST_STEPS = 64;

  private final Model model;
  private final Structure structure;
  private final Behaviour behaviour;
  private final Heading heading;
  private final IntFunction<Lowering> withStates;

  /**
   * @param withStates the whole model, in the command's scope but with exactly so many states
   */
  Subgraphs(
      Model model,
      Structure structure,
      Behaviour behaviour,
      Heading heading,
      IntFunction<Lowering> withStates) {
    this.model = model;
    this.structure = structure;
    this.behaviour = behaviour;
    this.heading = heading;
    this.withStates = withStates;
  }

  @Override
  public Stream<Claim> claims(Instance trace) {
    List<Integer> path =
        new ArrayList<>(IntStream.range(0, trace.states().size()).boxed().toList());
    trace.loop().ifPresent(path::add);
    return IntStream.iterate(0, from -> from < path.size(), from -> from + MOST_STEPS)
        .mapToObj(from -> path.subList(from, Math.min(path.size(), from + MOST_STEPS + 1)))
        .map(stretch -> new Subgraph(trace, stretch).claim());
  }

  /** A stretch of a trace, and its first state, since every instance has an initial one. */
  private final class Subgraph {
    private final Instance trace;
    private final List<Integer> stretch;
    private final List<List<Tuples>> states;
    private final Lowering lowering;
    private final Map<Relation, Tuples> values;
    private final List<Atom> atoms;

    Subgraph(Instance trace, List<Integer> stretch) {
      this.trace = trace;
      this.stretch = stretch;
      states = Lists.append(stretch, 0).stream().map(this::state).distinct().toList();
      lowering = withStates.apply(states.size());
      values = new HashMap<>(trace.config());
      atoms = evaluate(structure.states()).atoms();
    }

    Claim claim() {
      List<Relation> fields = List.copyOf(structure.variables().keySet());
      for (int i = 0; i < fields.size(); i++) {
        values.put(fields.get(i), rows(fields.get(i), i));
      }
      List<Term> isPath = new ArrayList<>();
      for (Field field : model.fields()) {
        Structure.Part part = structure.parts().get(field.relation());
        if (part != null) {
          Term owner = field.bound().owners();
          values.put(field.relation(), evaluate(Terms.product(owner, behaviour.asStated(part))));
          isPath.add(demand(part, Terms.join(owner, field.relation())));
        }
      }
      return new Claim(
          new Problem(
              heading,
              lowering.universe(),
              lowering.declarations(),
              lowering.facts(),
              lowering.lower(Terms.and(isPath)),
              Problem.Semantics.STATIC,
              List.of(),
              List.of()),
          instance());
    }

    /** What being a path asks of a part. */
    private Term demand(Structure.Part part, Term value) {
      return switch (part) {
        case INITIAL -> Terms.in(atom(0), value);
        case NEXT ->
            Terms.and(
                IntStream.range(1, stretch.size())
                    .mapToObj(i -> Terms.product(atom(stretch.get(i - 1)), atom(stretch.get(i))))
                    .map(step -> Terms.in(step, value))
                    .toList());
        case FAIR -> {
          List<Integer> loop =
              IntStream.range(trace.loop().orElse(Integer.MAX_VALUE), trace.states().size())
                  .boxed()
                  .toList();
          yield loop.isEmpty() || !stretch.containsAll(loop)
              ? Terms.TRUE
              : Terms.or(loop.stream().map(each -> Terms.in(atom(each), value)).toList());
        }
      };
    }

    /** The values of the fields at a position of the trace. */
    private List<Tuples> state(int position) {
      return structure.variables().values().stream()
          .map(variable -> trace.value(variable, position))
          .toList();
    }

    private Atom atom(int position) {
      return atoms.get(states.indexOf(state(position)));
    }

    private Tuples rows(Relation field, int index) {
      return Tuples.of(
          field.arity(),
          IntStream.range(0, states.size())
              .boxed()
              .flatMap(
                  i ->
                      states.get(i).get(index).stream()
                          .map(row -> Lists.concat(List.of(atoms.get(i)), row))));
    }

    private Tuples evaluate(Term term) {
      return new Evaluator(lowering.universe(), instance()).tuples(lowering.lower(term), 0);
    }

    private Instance instance() {
      return new Instance(values, List.of(), OptionalInt.empty());
    }
  }
}
