package alloy2tla.tlc;

import alloy2tla.tlc.graph.Ctl;
import java.util.List;

/**
 * What a job looks for. Searches go level by level with any number of workers, so a finite trace is
 * a shortest one and a depth is exact. No task adds stuttering, except that {@link Liveness} has
 * the meaning of TLA+.
 *
 * <p>A <em>label</em> is the name of a definition without parameters in the root module, over one
 * state or one step. Its value is a Boolean, or the set of the indices for which it holds.
 */
public sealed interface Task {
  /**
   * States that break an {@code INVARIANT} of the .cfg.
   *
   * @param violations how many distinct such states to find, each with its trace, before stopping
   * @param deadEnds whether a state with no successor counts as one too
   */
  record Safety(int violations, boolean deadEnds) implements Task {
    /** Stops at the first broken invariant. */
    public static final Safety FIRST = new Safety(1, false);
  }

  /** TLC's own check of the .cfg's {@code PROPERTY}, with one worker and no depth limit. */
  record Liveness() implements Task {}

  /** Random walks of at most {@code length} steps, until one breaks an {@code INVARIANT}. */
  record Simulation(long seed, long walks, int length) implements Task {}

  /**
   * Visits every state. Fills {@link Outcome#firstSeen}, and gives the first dead end as a trace.
   */
  record Exploration(List<String> labels) implements Task {
    public Exploration {
      labels = List.copyOf(labels);
    }
  }

  /**
   * An infinite path from an initial state that meets every condition, given as a lasso. The .cfg
   * needs only {@code INIT} and {@code NEXT}.
   */
  record FairCycle(List<Fairness> conditions) implements Task {
    public FairCycle {
      conditions = List.copyOf(conditions);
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
  }

  /**
   * For each index: if the label {@code trigger} holds infinitely often, so does {@code response}.
   * Both are Booleans, or both are sets. A trigger of TRUE gives {@code []<>response}.
   */
  record Fairness(String trigger, String response) {}
}
