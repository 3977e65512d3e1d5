package alloy2tla.tlc.graph;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;

/** Breadth-first searches of one graph, which share their working arrays. */
final class ShortestPaths {
  private final StateGraph graph;
  private final int[] parents;
  private final int[] queue;

  ShortestPaths(StateGraph graph) {
    this.graph = graph;
    parents = new int[graph.states()];
    queue = new int[graph.states()];
  }

  /** A shortest path from a source to a goal, whose other states are all in {@code through}. */
  Optional<Walk> toState(BitSet sources, BitSet through, BitSet goals) {
    BitSet there = (BitSet) sources.clone();
    there.and(goals);
    if (!there.isEmpty()) {
      return Optional.of(Walk.of(List.of(there.nextSetBit(0))));
    }
    BitSet starts = (BitSet) sources.clone();
    starts.and(through);
    return toEdge(
        starts, edge -> through.get(graph.target(edge)), edge -> goals.get(graph.target(edge)));
  }

  /** A shortest path from a source along allowed edges, and then along one goal edge. */
  Optional<Walk> toEdge(BitSet sources, IntPredicate allowed, IntPredicate goal) {
    BitSet seen = (BitSet) sources.clone();
    int tail = 0;
    for (int source = sources.nextSetBit(0); source >= 0; source = sources.nextSetBit(source + 1)) {
      parents[source] = -1;
      queue[tail++] = source;
    }
    for (int head = 0; head < tail; head++) {
      int state = queue[head];
      for (int edge = graph.firstEdge(state); edge < graph.edgeEnd(state); edge++) {
        int target = graph.target(edge);
        if (goal.test(edge)) {
          return Optional.of(path(state, target));
        }
        if (!seen.get(target) && allowed.test(edge)) {
          seen.set(target);
          parents[target] = state;
          queue[tail++] = target;
        }
      }
    }
    return Optional.empty();
  }

  private Walk path(int beforeLast, int last) {
    Deque<Integer> states = new ArrayDeque<>(List.of(last));
    for (int state = beforeLast; state >= 0; state = parents[state]) {
      states.addFirst(state);
    }
    return Walk.of(List.copyOf(states));
  }

  static BitSet only(int state) {
    BitSet set = new BitSet();
    set.set(state);
    return set;
  }
}
