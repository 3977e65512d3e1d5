package alloy2tla.tlc.graph;

import java.util.BitSet;

/** A graph's edges reversed, for searching backwards. */
final class Predecessors {
  /** The sources of the edges into state s are at starts[s] up to starts[s + 1]. */
  private final int[] starts;

  private final int[] sources;

  Predecessors(StateGraph graph) {
    starts = new int[graph.states() + 1];
    sources = new int[graph.edges()];
    for (int edge = 0; edge < graph.edges(); edge++) {
      starts[graph.target(edge)]++;
    }
    for (int state = 1; state < starts.length; state++) {
      starts[state] += starts[state - 1];
    }
    for (int state = 0; state < graph.states(); state++) {
      for (int edge = graph.firstEdge(state); edge < graph.edgeEnd(state); edge++) {
        sources[--starts[graph.target(edge)]] = state;
      }
    }
  }

  /** The states with an edge to a target. */
  BitSet of(BitSet targets) {
    BitSet found = new BitSet();
    targets.stream()
        .forEach(
            state -> {
              for (int i = starts[state]; i < starts[state + 1]; i++) {
                found.set(sources[i]);
              }
            });
    return found;
  }

  /** The targets, and the states from which a path within {@code through} leads to one. */
  BitSet reaching(BitSet through, BitSet targets) {
    BitSet found = (BitSet) targets.clone();
    IntList queue = new IntList();
    targets.stream().forEach(queue::add);
    for (int head = 0; head < queue.size(); head++) {
      int state = queue.get(head);
      for (int i = starts[state]; i < starts[state + 1]; i++) {
        if (through.get(sources[i]) && !found.get(sources[i])) {
          found.set(sources[i]);
          queue.add(sources[i]);
        }
      }
    }
    return found;
  }
}
