package alloy2tla.tlc.graph;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * States numbered from 0, and the edges of those that have been expanded, at eight bytes each. A
 * state's edges have consecutive numbers. Each edge has marks, which say how it stands to the
 * fairness conditions: see {@link #trigger} and {@link #response}. Not safe for several threads.
 */
public final class StateGraph {
  private final IntList firstEdges = new IntList();
  private final IntList edgeEnds = new IntList();
  private final IntList targets = new IntList();
  // Few sets of marks occur, so an edge holds the number of its set.
  private final IntList markings = new IntList();
  private final List<BitSet> markSets = new ArrayList<>();
  private final Map<BitSet, Integer> markNumbers = new HashMap<>();
  private final BitSet initial = new BitSet();

  /** The mark of edges that, if taken infinitely often, call for a condition's response. */
  public static int trigger(int condition) {
    return 2 * condition;
  }

  /** The mark of edges that answer a condition's trigger. */
  public static int response(int condition) {
    return 2 * condition + 1;
  }

  /** The triggers among some marks whose responses are not among them. */
  static BitSet unanswered(BitSet marks) {
    BitSet triggers = new BitSet();
    for (int mark = marks.nextSetBit(0); mark >= 0; mark = marks.nextSetBit(mark + 1)) {
      if (mark == trigger(mark / 2) && !marks.get(response(mark / 2))) {
        triggers.set(mark);
      }
    }
    return triggers;
  }

  public void addInitial(int state) {
    include(state);
    initial.set(state);
  }

  /** Adds an edge, and keeps its marks. All edges of one source must come one after another. */
  public void addEdge(int source, int target, BitSet marks) {
    include(Math.max(source, target));
    if (firstEdge(source) == edgeEnd(source)) {
      firstEdges.set(source, edges());
    } else if (edgeEnd(source) != edges()) {
      throw new IllegalStateException("the edges of a state are not consecutive");
    }
    Integer number = markNumbers.putIfAbsent(marks, markSets.size());
    markings.add(number == null ? markSets.size() : number);
    if (number == null) {
      markSets.add(marks);
    }
    targets.add(target);
    edgeEnds.set(source, edges());
  }

  /** Takes back the edges of a state, which must be the last ones added. */
  public void removeEdges(int source) {
    if (edgeEnd(source) != edges()) {
      throw new IllegalStateException("the edges of a state are not the last");
    }
    targets.truncate(firstEdge(source));
    markings.truncate(firstEdge(source));
    edgeEnds.set(source, firstEdge(source));
  }

  private void include(int state) {
    if (state >= states()) {
      firstEdges.set(state, 0);
      edgeEnds.set(state, 0);
    }
  }

  public int states() {
    return edgeEnds.size();
  }

  public int edges() {
    return targets.size();
  }

  BitSet initial() {
    return (BitSet) initial.clone();
  }

  BitSet all() {
    BitSet all = new BitSet();
    all.set(0, states());
    return all;
  }

  int firstEdge(int state) {
    return firstEdges.get(state);
  }

  /** One past a state's last edge. */
  int edgeEnd(int state) {
    return edgeEnds.get(state);
  }

  int target(int edge) {
    return targets.get(edge);
  }

  BitSet marks(int edge) {
    return markSets.get(markings.get(edge));
  }
}
