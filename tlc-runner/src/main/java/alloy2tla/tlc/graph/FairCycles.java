package alloy2tla.tlc.graph;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The fair cycles within a set of states. A cycle is fair if it has the response of each trigger
 * that it has (Streett's condition).
 *
 * <p>A component that has a trigger without its response loses the edges with that trigger, and is
 * split again. What is left when none has are the fair components.
 */
public final class FairCycles {
  /** Cutting detours out of a loop takes more than quadratic time. */
  private static final int LONGEST_TIDIED = 500;

  private final StateGraph graph;
  private final BitSet within;
  private final BitSet onCycle = new BitSet();

  /** The number of the last component that each state was seen in; 0 for none. */
  private final int[] components;

  /** The triggers that each component must avoid, by its number. */
  private final List<BitSet> banned = new ArrayList<>(List.of(new BitSet()));

  @SuppressWarnings("ArrayRecordComponent")
  private record Part(int[] states, BitSet banned) {}

  FairCycles(StateGraph graph, BitSet within) {
    this.graph = graph;
    this.within = within;
    components = new int[graph.states()];
    Components splitter = new Components(graph);
    Deque<Part> parts =
        new ArrayDeque<>(List.of(new Part(within.stream().toArray(), new BitSet())));
    while (!parts.isEmpty()) {
      Part part = parts.pop();
      splitter.split(
          part.states(),
          edge -> !graph.marks(edge).intersects(part.banned()),
          states -> judge(states, part.banned(), parts));
    }
  }

  /** A fair lasso from an initial state, if there is one. */
  public static Optional<Walk> find(StateGraph graph) {
    return new FairCycles(graph, graph.all()).lasso(graph.initial());
  }

  private void judge(int[] states, BitSet avoided, Deque<Part> parts) {
    int component = banned.size();
    banned.add(avoided);
    for (int state : states) {
      components[state] = component;
    }
    BitSet marks = new BitSet();
    forEachEdge(states, component, marks::or);
    BitSet unanswered = StateGraph.unanswered(marks);
    if (unanswered.isEmpty()) {
      for (int state : states) {
        onCycle.set(state);
      }
    } else {
      unanswered.or(avoided);
      parts.push(new Part(states, unanswered));
    }
  }

  private void forEachEdge(int[] states, int component, Consumer<BitSet> marks) {
    for (int state : states) {
      for (int edge = graph.firstEdge(state); edge < graph.edgeEnd(state); edge++) {
        if (inside(edge, component)) {
          marks.accept(graph.marks(edge));
        }
      }
    }
  }

  private boolean inside(int edge, int component) {
    return components[graph.target(edge)] == component
        && !graph.marks(edge).intersects(banned.get(component));
  }

  /** The states that lie on a fair cycle. */
  BitSet states() {
    return (BitSet) onCycle.clone();
  }

  /** A shortest way from a source to a fair cycle, and then a short fair loop. */
  Optional<Walk> lasso(BitSet sources) {
    if (onCycle.isEmpty()) {
      return Optional.empty();
    }
    ShortestPaths paths = new ShortestPaths(graph);
    return paths.toState(sources, within, onCycle).map(stem -> stem.then(loop(stem.last(), paths)));
  }

  /** Goes to the nearest response that is still owed, and home when none is. */
  private Walk loop(int home, ShortestPaths paths) {
    int component = components[home];
    BitSet marks = unavoidable(component);
    Walk walk = Walk.of(List.of(home));
    while (true) {
      BitSet owed = new BitSet();
      StateGraph.unanswered(marks).stream()
          .forEach(mark -> owed.set(StateGraph.response(mark / 2)));
      if (owed.isEmpty() && walk.last() == home && walk.states().size() > 1) {
        return withoutDetours(walk.states());
      }
      IntPredicate allowed = edge -> inside(edge, component);
      IntPredicate goal =
          edge -> owed.isEmpty() ? graph.target(edge) == home : graph.marks(edge).intersects(owed);
      Walk leg =
          paths.toEdge(ShortestPaths.only(walk.last()), allowed, allowed.and(goal)).orElseThrow();
      marks.or(marksAlong(leg.states()));
      walk = walk.then(leg);
    }
  }

  /** The marks that every edge of a component has. Knowing them at once saves a wasted lap. */
  private BitSet unavoidable(int component) {
    int[] states = onCycle.stream().filter(state -> components[state] == component).toArray();
    BitSet marks = new BitSet();
    forEachEdge(states, component, marks::or);
    forEachEdge(states, component, marks::and);
    return marks;
  }

  /** The loop of a closed path, less each return to a state that it is fair without. */
  private Walk withoutDetours(List<Integer> closed) {
    List<Integer> path = closed;
    for (int from = 0; from < path.size() && path.size() < LONGEST_TIDIED; from++) {
      for (int to = path.size() - 1; to > from; to--) {
        if (path.get(from).equals(path.get(to))) {
          List<Integer> shorter = new ArrayList<>(path);
          shorter.subList(from, to).clear();
          if (shorter.size() > 1 && StateGraph.unanswered(marksAlong(shorter)).isEmpty()) {
            path = shorter;
            to = path.size();
          }
        }
      }
    }
    return new Walk(path.subList(0, path.size() - 1), OptionalInt.of(0));
  }

  private BitSet marksAlong(List<Integer> path) {
    BitSet marks = new BitSet();
    for (int i = 1; i < path.size(); i++) {
      marks.or(marksBetween(path.get(i - 1), path.get(i)));
    }
    return marks;
  }

  /** Marks depend on an edge's two ends alone. */
  private BitSet marksBetween(int source, int target) {
    return graph.marks(
        IntStream.range(graph.firstEdge(source), graph.edgeEnd(source))
            .filter(edge -> graph.target(edge) == target)
            .findFirst()
            .orElseThrow());
  }
}
