package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;

/** The value of a number. */
sealed interface Amount extends Value {
  /**
   * The few values that it may take. Just one of the conditions in {@code exactly} holds.
   *
   * @param atLeast for each value, the condition on which the number is that or more
   */
  record Listed(NavigableMap<Integer, Integer> exactly, NavigableMap<Integer, Integer> atLeast)
      implements Amount {
    /** The condition on which the number is a value or more. */
    int reaches(int value) {
      Map.Entry<Integer, Integer> next = atLeast.ceilingEntry(value);
      return next == null ? Circuit.FALSE : next.getValue();
    }

    int is(int value) {
      return exactly.getOrDefault(value, Circuit.FALSE);
    }
  }

  /** The conditions of its bits, least first. */
  record Binary(List<Integer> bits) implements Amount {}
}
