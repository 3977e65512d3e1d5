package alloy2tla.sat.system;

import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;

/**
 * States of a system, one after another. Each is the set of the latches that hold in it.
 *
 * @param loop the state that follows the last, if the path is a lasso
 */
public record Path(List<BitSet> states, OptionalInt loop) {
  public Path {
    states = List.copyOf(states);
  }

  public BitSet last() {
    return states.get(states.size() - 1);
  }
}
