package alloy2tla.tlc.child;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.graph.Walk;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tlc2.tool.TLCState;

/** What a task takes from a {@link Search}. TLC's workers call it side by side. */
interface Observer {
  /** What must be known of the states at the depth limit. */
  enum Need {
    NOTHING,
    DEAD_ENDS,
    EDGES
  }

  /** A state with its number. */
  record Node(int number, TLCState state) {}

  Need need();

  /** A state is new, so many steps from an initial one. */
  default void discovered(Node node, int depth) {}

  /** The successors of a state, perhaps with repeats. Those beyond the depth limit are left out. */
  default void expanded(Node source, List<Node> targets, int depth) {}

  /** The successors of a state so far, each time that there is one more. */
  default void expanding(Node source, List<Node> targets) {}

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
