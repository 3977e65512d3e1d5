package alloy2tla.translator.timeline;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnusedArguments;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A static problem as a machine that makes one state for each atom of an ordered signature. Paths
 * that reach the same state at the same time merge, and the steps go through the planner. The
 * machine reaches a violation exactly if the problem has a solution.
 */
public final class Timeline {
  private final Problem problem;
  private final Clock clock;
  private final List<TimedRelation> timed;
  private final Machine machine;

  private Timeline(Problem problem, Clock clock, List<TimedRelation> timed, Machine machine) {
    this.problem = problem;
    this.clock = clock;
    this.timed = timed;
    this.machine = machine;
  }

  /** The timeline of a problem, if some constraint links neighbouring atoms of an ordered pool. */
  public static Optional<Timeline> of(Problem problem) {
    if (problem.semantics() != Problem.Semantics.STATIC) {
      return Optional.empty();
    }
    Problem tidy = problem.rewritten(new UnusedArguments());
    return problem.universe().pools().stream()
        .filter(pool -> pool.kind() == Pool.Kind.ORDERED && pool.size() > 1)
        .flatMap(pool -> along(tidy, new Clock(problem.universe(), pool)).stream())
        .max(Comparator.comparingInt(each -> each.timed.size()));
  }

  private static Optional<Timeline> along(Problem problem, Clock clock) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    List<TimedRelation> timed =
        problem.declarations().stream()
            .flatMap(each -> timed(each, clock, shapes).stream())
            .toList();
    if (timed.isEmpty()) {
      return Optional.empty();
    }
    KeptCalls calls = new KeptCalls();
    Slicer slicer = new Slicer(clock, timed, shapes, calls);
    List<Declaration> declarations =
        new ArrayList<>(
            List.of(
                new Declaration(
                    clock.now(), Bound.one(clock.pool()), Declaration.Role.AUXILIARY, Span.NONE)));
    for (Declaration each : problem.declarations()) {
      Declaration declared =
          slicer.whole(each.relation()).map(own -> timeless(each, own, clock, slicer)).orElse(each);
      if (Parts.of(declared.bound()).stream().anyMatch(slicer::isTimed)) {
        return Optional.empty();
      }
      declarations.add(declared);
    }
    MachineBuilder builder = new MachineBuilder(clock, slicer, shapes);
    problem.facts().forEach(builder::add);
    builder.add(new Constraint("", Constraint.Kind.GOAL, problem.goal(), problem.heading().span()));
    return builder.linksStates()
        ? Optional.of(
            new Timeline(
                problem, clock, timed, builder.machine(problem, declarations).rewritten(calls)))
        : Optional.empty();
  }

  private static Optional<TimedRelation> timed(
      Declaration declaration, Clock clock, Shapes shapes) {
    List<Set<Pool>> columns = shapes.columns(declaration.relation());
    int[] times =
        IntStream.range(0, columns.size())
            .filter(i -> columns.get(i).contains(clock.pool()))
            .toArray();
    if (times.length != 1
        || declaration.bound().accept(new TimelessBound(clock, times[0])).isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        TimedRelation.of(
            declaration.relation(),
            times[0],
            columns.stream().map(pools -> Terms.union(List.copyOf(pools))).toList(),
            declaration.span()));
  }

  /**
   * A timed relation's declaration for one state, in which a state's fields are their current
   * values.
   */
  private static Declaration timeless(
      Declaration declaration, TimedRelation timed, Clock clock, Slicer slicer) {
    Bound bound =
        slicer.rewrite(
            declaration.bound().accept(new TimelessBound(clock, timed.column())).orElseThrow());
    if (timed.column() == 0 && declaration.bound() instanceof Bound.Rows rows) {
      bound =
          new Rewriter() {
            @Override
            public Term call(Term.Call node) {
              Optional<TimedRelation> read =
                  slicer.slice(node).filter(other -> Slicer.time(node).equals(rows.owner()));
              return read.isPresent() ? read.get().current() : super.call(node);
            }

            @Override
            public Term variable(Variable node) {
              return node.equals(rows.owner()) ? clock.now() : node;
            }
          }.rewrite(bound);
    }
    return new Declaration(timed.current(), bound, declaration.role(), declaration.span());
  }

  /** How many states a solution has. */
  public int length() {
    return clock.pool().size();
  }

  public Machine machine() {
    return machine;
  }

  /** The solution of the problem that a trace to a violation stands for. */
  public Instance instance(Instance trace) {
    Map<Relation, Tuples> values = new HashMap<>(trace.config());
    for (TimedRelation each : timed) {
      values.put(
          each.original(),
          Tuples.of(
              each.original().arity(),
              IntStream.range(0, clock.pool().size())
                  .boxed()
                  .flatMap(
                      i ->
                          each.tuplesAt(
                              clock.pool().atoms().get(i), trace.value(each.current(), i)))));
    }
    Map<Relation, Tuples> ordered = new LinkedHashMap<>();
    problem
        .declarations()
        .forEach(
            each ->
                ordered.put(each.relation(), Objects.requireNonNull(values.get(each.relation()))));
    return new Instance(ordered, List.of(), OptionalInt.empty());
  }
}
