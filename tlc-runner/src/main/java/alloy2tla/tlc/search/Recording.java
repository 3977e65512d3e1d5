package alloy2tla.tlc.search;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.graph.StateGraph;
import alloy2tla.tlc.graph.Walk;
import alloy2tla.tlc.search.Observer.Node;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Records the state graph, and puts a question to it. Since part of the graph may settle it, it is
 * also put each time the graph has doubled, and when the search is cut short.
 */
final class Recording<S> implements Observer<S> {
  private static final int FIRST_TRY_EDGES = 256;

  /** With so many successors of one state, a try does not wait for the rest. */
  private static final int MANY_TARGETS = 4096;

  /** What is asked of the graph. */
  interface Question<S> {
    /** Sees each new state before any edge to it is recorded, on any worker's thread. */
    default void discovered(Node<S> node, boolean initial) {}

    /** Whether one state of the graph may stand for several. */
    default boolean allowsMerging() {
      return false;
    }

    /** What holds of the whole graph, given a part in which the open states may lack edges. */
    Answer answer(StateGraph graph, BitSet open);
  }

  /**
   * What a graph shows.
   *
   * @param ruledOut whether no more of the graph can bring a walk
   */
  record Answer(Optional<Walk> walk, boolean ruledOut) {
    static Answer of(Optional<Walk> walk) {
      return new Answer(walk, false);
    }
  }

  private record Edge(int target, BitSet marks) {}

  private final Halt halt;
  private final Marker<S> marker;
  private final Question<S> question;
  private final StateGraph graph = new StateGraph();
  private final int depthLimit;

  /** The states all of whose edges are in the graph. */
  private final BitSet closed = new BitSet();

  private long nextTry = FIRST_TRY_EDGES;
  private Answer answer = Answer.of(Optional.empty());

  Recording(
      StateSpace<S> space,
      Halt halt,
      Limits limits,
      List<Task.Fairness> conditions,
      Question<S> question) {
    if (!question.allowsMerging() && space.merges()) {
      throw new IllegalArgumentException(
          "SYMMETRY and VIEW merge states, so cycles would not be real");
    }
    this.halt = halt;
    depthLimit = limits.depth().orElse(Integer.MAX_VALUE);
    marker = new Marker<>(space, conditions);
    this.question = question;
  }

  @Override
  public Need need() {
    return Need.EDGES;
  }

  @Override
  public boolean readsEdges() {
    return true;
  }

  @Override
  public void discovered(Node<S> node, int depth) {
    question.discovered(node, depth == 0);
    if (depth == 0) {
      addInitial(node.number());
    }
  }

  private synchronized void addInitial(int state) {
    graph.addInitial(state);
  }

  @Override
  public void expanding(Node<S> source, List<Node<S>> targets) {
    if (targets.size() % MANY_TARGETS == 0 && isDue(targets.size())) {
      tryWith(source.number(), edges(source, targets));
    }
  }

  @Override
  public void expanded(Node<S> source, List<Node<S>> targets, int depth) {
    add(source.number(), edges(source, targets), depth < depthLimit);
  }

  private Set<Edge> edges(Node<S> source, List<Node<S>> targets) {
    BitSet ofState = marker.ofState(source.state());
    Set<Integer> reached = new HashSet<>();
    Set<Edge> edges = new LinkedHashSet<>();
    for (Node<S> target : targets) {
      // Steps to states that are merged into one can differ in their marks.
      if (reached.add(target.number()) || question.allowsMerging()) {
        edges.add(
            new Edge(target.number(), marker.ofStep(ofState, source.state(), target.state())));
      }
    }
    return edges;
  }

  private synchronized boolean isDue(int moreEdges) {
    return (long) graph.edges() + moreEdges >= nextTry && !halt.isSet();
  }

  /** The edges are taken back, since those of other states may come before the rest of them. */
  private synchronized void tryWith(int source, Set<Edge> edges) {
    add(source, edges, false);
    graph.removeEdges(source);
  }

  private synchronized void add(int source, Set<Edge> edges, boolean all) {
    edges.forEach(edge -> graph.addEdge(source, edge.target(), edge.marks()));
    closed.set(source, all);
    if (isDue(0)) {
      nextTry = 2L * graph.edges();
      answer = question.answer(graph, open());
      if (isSettled()) {
        halt.set(answer.ruledOut() ? Ending.COMPLETE : Ending.FOUND, "");
      }
    }
  }

  private BitSet open() {
    BitSet open = closed.get(0, graph.states());
    open.flip(0, graph.states());
    return open;
  }

  private boolean isSettled() {
    return answer.ruledOut() || answer.walk().isPresent();
  }

  @Override
  public synchronized Optional<Walk> conclude(Ending ending) {
    boolean partial = ending == Ending.DEPTH || ending == Ending.STATES || ending == Ending.TIME;
    if (!isSettled() && (ending == Ending.COMPLETE || (partial && graph.edges() > 0))) {
      answer = question.answer(graph, partial ? open() : new BitSet());
    }
    return answer.walk();
  }
}
