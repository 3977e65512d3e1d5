package alloy2tla.tlc.graph;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Tarjan's strongly connected components, without recursion, for part of a graph at a time. */
final class Components {
  private static final int UNSEEN = 0;
  private static final int OUTSIDE = Integer.MAX_VALUE;

  private final StateGraph graph;
  // A state that is finished, or not in the part, is OUTSIDE, which lowers no one's link.
  private final int[] links;
  private final int[] open;
  private final IntList callStates = new IntList();
  private final IntList callEdges = new IntList();
  private final IntList callOrders = new IntList();

  Components(StateGraph graph) {
    this.graph = graph;
    links = new int[graph.states()];
    open = new int[graph.states()];
    Arrays.fill(links, OUTSIDE);
  }

  /** Hands over each component of some states, under the allowed edges, that holds a cycle. */
  void split(int[] part, IntPredicate allowed, Consumer<int[]> cyclic) {
    for (int state : part) {
      links[state] = UNSEEN;
    }
    for (int state : part) {
      if (links[state] == UNSEEN) {
        search(state, allowed, cyclic);
      }
    }
  }

  private void search(int root, IntPredicate allowed, Consumer<int[]> cyclic) {
    // A state's order is its height in the stack of open states, from 1.
    int height = 0;
    int depth = 0;
    enter(root, depth, ++height);
    while (depth >= 0) {
      int state = callStates.get(depth);
      int edge = callEdges.get(depth);
      if (edge == graph.edgeEnd(state)) {
        int order = callOrders.get(depth--);
        if (links[state] == order) {
          close(order - 1, height, allowed, cyclic);
          height = order - 1;
        }
      } else if (!allowed.test(edge)) {
        callEdges.set(depth, edge + 1);
      } else if (links[graph.target(edge)] == UNSEEN) {
        // The edge is read again on return, to take over the target's link.
        enter(graph.target(edge), ++depth, ++height);
      } else {
        links[state] = Math.min(links[state], links[graph.target(edge)]);
        callEdges.set(depth, edge + 1);
      }
    }
  }

  private void enter(int state, int depth, int order) {
    links[state] = order;
    open[order - 1] = state;
    callStates.set(depth, state);
    callEdges.set(depth, graph.firstEdge(state));
    callOrders.set(depth, order);
  }

  private void close(int from, int to, IntPredicate allowed, Consumer<int[]> cyclic) {
    for (int i = from; i < to; i++) {
      links[open[i]] = OUTSIDE;
    }
    if (to - from > 1 || hasSelfLoop(open[from], allowed)) {
      cyclic.accept(Arrays.copyOfRange(open, from, to));
    }
  }

  private boolean hasSelfLoop(int state, IntPredicate allowed) {
    for (int edge = graph.firstEdge(state); edge < graph.edgeEnd(state); edge++) {
      if (graph.target(edge) == state && allowed.test(edge)) {
        return true;
      }
    }
    return false;
  }
}
