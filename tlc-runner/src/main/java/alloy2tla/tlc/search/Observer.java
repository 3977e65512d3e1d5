package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.graph.Walk;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a task takes from a search. The workers call it side by side. */
public interface Observer<S> {
  /** What must be known of the states at the depth limit. */
  enum Need {
    NOTHING,
    DEAD_ENDS,
    EDGES
  }

  /** A state with its number. An observer does not keep the state. */
  record Node<S>(int number, S state) {}

  Need need();

  /** A state is new, so many steps from an initial one. */
  default void discovered(Node<S> node, int depth) {}

  /** The successors of a state, perhaps with repeats. Those beyond the depth limit are left out. */
  default void expanded(Node<S> source, List<Node<S>> targets, int depth) {}

  /** The successors of a state so far, each time that there is one more. */
  default void expanding(Node<S> source, List<Node<S>> targets) {}

  /** Whether {@link #expanded} is of use. */
  default boolean readsEdges() {
    return false;
  }

  /** The search has ended. Gives a walk that shows what the task sought, if there is one. */
  default Optional<Walk> conclude(Ending ending) {
    return Optional.empty();
  }

  /** The fewest steps to each label. */
  default Map<String, Integer> firstSeen(Ending ending, int depth) {
    return Map.of();
  }
}
