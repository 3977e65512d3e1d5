package alloy2tla.tlc.graph;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * A path through a graph.
 *
 * @param loop the position of the state that the last one steps to, for a lasso
 */
public record Walk(List<Integer> states, OptionalInt loop) {
  public Walk {
    states = List.copyOf(states);
  }

  static Walk of(List<Integer> states) {
    return new Walk(states, OptionalInt.empty());
  }

  int last() {
    return states.get(states.size() - 1);
  }

  /** This walk, and then one that starts at its last state. */
  Walk then(Walk rest) {
    int offset = states.size() - 1;
    List<Integer> joined = new ArrayList<>(states.subList(0, offset));
    joined.addAll(rest.states);
    return new Walk(
        joined, rest.loop.isPresent() ? OptionalInt.of(offset + rest.loop.getAsInt()) : rest.loop);
  }
}
