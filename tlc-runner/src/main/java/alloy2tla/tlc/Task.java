package alloy2tla.tlc;

import alloy2tla.tlc.graph.Ctl;
import alloy2tla.tlc.graph.Survey;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a job looks for. Searches go level by level with any number of workers, so a finite trace is
 * a shortest one and a depth is exact. No task adds stuttering, except that {@link Liveness} has
 * the meaning of TLA+.
 *
 * <p>A <em>label</em> is the name of a definition without parameters in the root module, over one
 * state or one step. Its value is a Boolean, or the set of the indices for which it holds.
 */
public sealed interface Task {
  <R> R accept(Visitor<R> visitor);

  /** The labels that it reads. */
  default List<String> labels() {
    return List.of();
  }

  private static List<String> labelsOf(List<Fairness> conditions) {
    return conditions.stream().flatMap(each -> Stream.of(each.trigger(), each.response())).toList();
  }

  /** One case for each kind of task. */
  interface Visitor<R> {
    R safety(Safety task);

    R liveness(Liveness task);

    R simulation(Simulation task);

    R exploration(Exploration task);

    R fairCycle(FairCycle task);

    R branching(Branching task);
  }

  /**
   * States that break an {@code INVARIANT} of the .cfg.
   *
   * @param violations how many distinct such states to find, each with its trace, before stopping
   * @param deadEnds whether a state with no successor counts as one too
   */
  record Safety(int violations, boolean deadEnds) implements Task {
    /** Stops at the first broken invariant. */
    public static final Safety FIRST = new Safety(1, false);

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.safety(this);
    }
  }

  /** TLC's own check of the .cfg's {@code PROPERTY}, with one worker and no depth limit. */
  record Liveness() implements Task {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.liveness(this);
    }
  }

  /** Random walks of at most {@code length} steps, until one breaks an {@code INVARIANT}. */
  record Simulation(long seed, long walks, int length) implements Task {

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.simulation(this);
    }
  }

  /**
   * Visits every state. Fills {@link Outcome#firstSeen}, and gives the first dead end as a trace.
   *
   * @param untilAllSeen whether to stop, as {@code FOUND}, once every label has held
   */
  record Exploration(List<String> labels, boolean untilAllSeen) implements Task {
    public Exploration(List<String> labels) {
      this(labels, false);
    }

    public Exploration {
      labels = List.copyOf(labels);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exploration(this);
    }
  }

  /**
   * An infinite path from an initial state that meets every condition, given as a lasso. The .cfg
   * needs only {@code INIT} and {@code NEXT}.
   *
   * @param merged whether the .cfg may have a {@code VIEW}, whose merged states the conditions must
   *     not tell apart. Then finding no cycle is still a proof, but a cycle need not be real, and
   *     the trace is one initial state
   */
  record FairCycle(List<Fairness> conditions, boolean merged) implements Task {
    public FairCycle(List<Fairness> conditions) {
      this(conditions, false);
    }

    public FairCycle {
      conditions = List.copyOf(conditions);
    }

    @Override
    public List<String> labels() {
      return labelsOf(conditions);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.fairCycle(this);
    }
  }

  /**
   * A configuration whose graph satisfies a CTL formula, with paths restricted to fair ones. The
   * trace is a witness where a path can show the formula, and else one initial state.
   *
   * @param configuration the variables that no step changes; their values name a configuration
   */
  record Branching(Ctl formula, List<Fairness> conditions, List<String> configuration)
      implements Task {
    public Branching {
      conditions = List.copyOf(conditions);
      configuration = List.copyOf(configuration);
    }

    @Override
    public List<String> labels() {
      return Stream.concat(Survey.labels(formula).stream(), labelsOf(conditions).stream()).toList();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.branching(this);
    }
  }

  /**
   * For each index: if the label {@code trigger} holds infinitely often, so does {@code response}.
   * Both are Booleans, or both are sets. A trigger of TRUE gives {@code []<>response}.
   */
  record Fairness(String trigger, String response) {}
}
