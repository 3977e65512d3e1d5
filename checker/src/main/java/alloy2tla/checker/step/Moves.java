package alloy2tla.checker.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.plan.Encoding;
import alloy2tla.translator.plan.Plan;
import alloy2tla.translator.plan.PlannedMachine;
import alloy2tla.translator.plan.Planner;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** The ways in which a finite trace of a machine can start, or go on by one step. */
public final class Moves {
  /** Choices to try in one search: about a second's worth. */
  private static final long TRIES = 50_000;

  /** The trace that has not started. */
  public static final Instance NONE = new Instance(Map.of(), List.of(), OptionalInt.empty());

  private final Machine machine;

  /**
   * Some of the ways.
   *
   * @param all whether there is no other; if there is, these are a random sample
   */
  public record Found(List<Instance> traces, boolean all) {}

  public Moves(Machine machine) {
    this.machine = machine;
  }

  /** Up to {@code most} traces that are one state longer, and whose new state meets a formula. */
  public Found after(Instance trace, Term condition, int most, Random random) {
    boolean starting = trace.equals(NONE);
    PlannedMachine planned =
        Planner.plan(
            constrained(condition, starting), new Planner.Options(Encoding.PLANNED, false));
    Plan plan =
        starting ? new Plan.Sequence(List.of(planned.config(), planned.init())) : planned.step();
    Point start =
        Point.of(
            machine.universe(),
            trace.config(),
            starting ? Map.of() : trace.states().get(trace.states().size() - 1));
    Set<Instance> listed = new LinkedHashSet<>();
    boolean stopped =
        plan.accept(
            new Runs(
                new Order(Optional.empty(), TRIES),
                start,
                end -> listed.add(extended(trace, end)) && listed.size() > most));
    if (!stopped) {
      return new Found(List.copyOf(listed), true);
    }
    // The first few in the plan's order are much alike: empty signatures, or one action with each
    // input.
    Set<Instance> sample = new LinkedHashSet<>();
    for (int attempt = 0; attempt < 2 * most && sample.size() < most; attempt++) {
      plan.accept(
          new Runs(
              new Order(Optional.of(random), TRIES / most),
              start,
              end -> {
                sample.add(extended(trace, end));
                return true;
              }));
    }
    return new Found(
        Stream.concat(sample.stream(), listed.stream()).distinct().limit(most).toList(), false);
  }

  public boolean hasSteps() {
    return machine.declarations().stream().anyMatch(each -> each.relation().variable());
  }

  private Instance extended(Instance trace, Point end) {
    Map<Relation, Tuples> state = trace.equals(NONE) ? end.now() : end.next();
    return new Instance(
        end.config(),
        hasSteps() ? Stream.concat(trace.states().stream(), Stream.of(state)).toList() : List.of(),
        OptionalInt.empty());
  }

  private Machine constrained(Term condition, boolean starting) {
    List<Constraint> config = new ArrayList<>(machine.config());
    List<Constraint> init = new ArrayList<>(machine.init());
    List<Constraint> step = new ArrayList<>(machine.step());
    for (Term part : Terms.conjuncts(condition)) {
      boolean fixed = Reads.of(part).isStatic();
      (starting ? (fixed ? config : init) : step)
          .add(
              0,
              new Constraint(
                  "",
                  Constraint.Kind.GOAL,
                  starting || fixed ? part : Terms.primed(part),
                  Span.NONE));
    }
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations(),
        config,
        init,
        machine.invariant(),
        step,
        machine.objective());
  }
}
