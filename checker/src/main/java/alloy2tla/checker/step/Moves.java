package alloy2tla.checker.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.eval.Observation;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.temporal.Machines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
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

  private static final int RIVALS = 32;

  /**
   * The trace that has not started. Its impossible loop tells it from a static instance with no
   * unknowns.
   */
  public static final Instance NONE = new Instance(Map.of(), List.of(), OptionalInt.of(-1));

  private final Problem problem;
  private final Machine machine;

  /**
   * Some of the ways.
   *
   * @param all whether there is no other; if there is, these are a random sample
   */
  public record Found(List<Instance> traces, boolean all) {}

  /** The model does not allow an observed trace. */
  public static final class Forbidden extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Forbidden(int state) {
      super(
          state == 0
              ? "the model does not allow its first state"
              : "the model does not allow its step " + state);
    }
  }

  /** Moves under a problem's facts, and those parts of its goal that describe a behaviour. */
  public Moves(Problem problem) {
    this.problem = problem;
    boolean branching = problem.semantics() == Problem.Semantics.BRANCHING;
    Objective none = new Objective.Graph(List.of());
    if (problem.semantics() == Problem.Semantics.STATIC) {
      machine = Machines.ofStatic(problem);
    } else {
      machine =
          branching ? Machines.ofBehaviour(problem, none) : Machines.ofScenario(problem, none);
    }
  }

  /** The first states of a trace, with no loop. */
  public static Instance prefix(Instance trace, int length) {
    return length == 0
        ? NONE
        : new Instance(
            trace.config(),
            trace.states().subList(0, Math.min(length, trace.states().size())),
            OptionalInt.empty());
  }

  /** A trace without the static relations that only the machine needs. */
  public Instance visible(Instance trace) {
    Map<Relation, Tuples> config = new LinkedHashMap<>(trace.config());
    machine.declarations().stream()
        .filter(
            each ->
                each.role() == Declaration.Role.AUXILIARY && !problem.declarations().contains(each))
        .forEach(each -> config.remove(each.relation()));
    return new Instance(config, trace.states(), trace.loop());
  }

  /**
   * A trace that looks like an observation of the problem's own atoms, with values for all that no
   * view shows.
   */
  public Instance follow(Observation observed) {
    List<Instance> traces = List.of(NONE);
    for (int state = 0; state < observed.length(); state++) {
      Term pins = pins(observed, state);
      // Which value of a witness lets the trace go on may show only later, so several are kept.
      traces =
          traces.stream()
              .flatMap(trace -> after(trace, pins, RIVALS, new Random(0)).traces().stream())
              .limit(RIVALS)
              .toList();
      if (traces.isEmpty()) {
        throw new Forbidden(state);
      }
    }
    return new Instance(traces.get(0).config(), traces.get(0).states(), observed.loop());
  }

  private Term pins(Observation observed, int state) {
    return Terms.and(
        problem.views().stream()
            .filter(view -> state == 0 || view.variable())
            .flatMap(
                view ->
                    observed
                        .value(view.name(), state)
                        .map(value -> Terms.equal(view.value(), value.asTerm()))
                        .stream())
            .toList());
  }

  /**
   * Up to {@code most} traces that are one state longer, and whose new state meets a formula. A
   * formula with a prime, such as an action, is about the step to that state.
   */
  public Found after(Instance trace, Term condition, int most, Random random) {
    boolean starting = trace.equals(NONE);
    if (!starting && !hasSteps()) {
      return new Found(List.of(), true);
    }
    PlannedMachine planned =
        Planner.plan(
            constrained(condition, starting), new Planner.Options(Encoding.PLANNED, false));
    Plan plan =
        starting ? new Plan.Sequence(List.of(planned.config(), planned.init())) : planned.step();
    Point start =
        Point.of(
            machine.universe(), trace.config(), starting ? Map.of() : Lists.last(trace.states()));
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

  private boolean hasSteps() {
    return machine.declarations().stream().anyMatch(each -> each.relation().variable());
  }

  private Instance extended(Instance trace, Point end) {
    Map<Relation, Tuples> state = trace.equals(NONE) ? end.now() : end.next();
    return new Instance(
        end.config(),
        hasSteps() ? Lists.append(trace.states(), state) : List.of(),
        OptionalInt.empty());
  }

  private Machine constrained(Term condition, boolean starting) {
    List<Constraint> config = new ArrayList<>(machine.config());
    List<Constraint> init = new ArrayList<>(machine.init());
    List<Constraint> step = new ArrayList<>(machine.step());
    int primes = Reads.of(condition).primes();
    if (primes > (starting ? 0 : 1)) {
      throw new UnsupportedException("a formula that reads beyond the next state", Span.NONE);
    }
    for (Term part : Terms.conjuncts(condition)) {
      boolean fixed = Reads.of(part).isStatic();
      (starting ? (fixed ? config : init) : step)
          .add(
              0,
              new Constraint(
                  "",
                  Constraint.Kind.GOAL,
                  starting || fixed || primes > 0 ? part : Terms.primed(part),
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
