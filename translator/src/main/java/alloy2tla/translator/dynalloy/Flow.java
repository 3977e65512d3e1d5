package alloy2tla.translator.dynalloy;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A program as a graph. Its nodes are numbers, and a run goes from {@link #START} to {@link #END}
 * along edges, which are steps, and jumps, which take no time.
 */
final class Flow {
  static final int START = 0;
  static final int END = 1;

  /**
   * An atomic step. Whatever it does not prime keeps its value.
   *
   * @param name what the TLA+ calls it
   * @param title the statement as written
   * @param fresh the locals that get any value, as they do when a program is called
   */
  record Edge(
      int from, int to, String name, String title, Term formula, List<Cell> fresh, Span span) {}

  /**
   * What can happen next at a node: nodes that agree on this need only one value of the counter.
   */
  record Location(List<Integer> edges, boolean mayEnd) {}

  private final List<Edge> edges = new ArrayList<>();
  private final List<List<Integer>> leaving = new ArrayList<>();
  private final List<List<Integer>> jumps = new ArrayList<>();

  Flow() {
    node();
    node();
  }

  int node() {
    leaving.add(new ArrayList<>());
    jumps.add(new ArrayList<>());
    return jumps.size() - 1;
  }

  void add(Edge edge) {
    leaving.get(edge.from()).add(edges.size());
    edges.add(edge);
  }

  void jump(int from, int to) {
    jumps.get(from).add(to);
  }

  List<Edge> edges() {
    return edges;
  }

  Location location(int node) {
    Set<Integer> reached = new HashSet<>(List.of(node));
    Deque<Integer> open = new ArrayDeque<>(reached);
    while (!open.isEmpty()) {
      jumps.get(open.remove()).stream().filter(reached::add).forEach(open::add);
    }
    return new Location(
        reached.stream().flatMap(each -> leaving.get(each).stream()).sorted().toList(),
        reached.contains(END));
  }

  /** For each node, the variables that some run from there reads before it writes them. */
  List<Set<Relation>> live() {
    List<Set<Relation>> live =
        Stream.<Set<Relation>>generate(HashSet::new).limit(jumps.size()).toList();
    List<Reads> reads = edges.stream().map(edge -> Reads.of(edge.formula())).toList();
    boolean grown = true;
    while (grown) {
      grown = false;
      for (int i = edges.size() - 1; i >= 0; i--) {
        Edge edge = edges.get(i);
        Set<Relation> needed = new HashSet<>(live.get(edge.to()));
        needed.removeAll(reads.get(i).next());
        edge.fresh().forEach(cell -> needed.remove(cell.relation()));
        needed.addAll(reads.get(i).current());
        grown |= live.get(edge.from()).addAll(needed);
      }
      for (int node = jumps.size() - 1; node >= 0; node--) {
        for (int target : jumps.get(node)) {
          grown |= live.get(node).addAll(Set.copyOf(live.get(target)));
        }
      }
    }
    return live;
  }

  /** This graph with a jump in place of each edge that passes a test. */
  Flow skipping(Predicate<Edge> idle) {
    Flow result = new Flow();
    while (result.jumps.size() < jumps.size()) {
      result.node();
    }
    for (int node = 0; node < jumps.size(); node++) {
      result.jumps.get(node).addAll(jumps.get(node));
    }
    for (Edge edge : edges) {
      if (idle.test(edge)) {
        result.jump(edge.from(), edge.to());
      } else {
        result.add(edge);
      }
    }
    return result;
  }
}
