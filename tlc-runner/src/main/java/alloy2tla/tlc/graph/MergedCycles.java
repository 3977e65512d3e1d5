package alloy2tla.tlc.graph;

import java.util.List;
import java.util.Optional;

/**
 * Fair cycles of a graph whose states each stand for several. Such a cycle need not be a real one,
 * so no path shows it.
 */
public final class MergedCycles {
  private MergedCycles() {}

  /**
   * An initial state alone, if the graph has a fair cycle. Two states may have several edges
   * between them.
   */
  public static Optional<Walk> find(StateGraph graph) {
    return new FairCycles(graph, graph.all()).states().isEmpty()
        ? Optional.empty()
        : Optional.of(Walk.of(List.of(graph.initial().nextSetBit(0))));
  }
}
