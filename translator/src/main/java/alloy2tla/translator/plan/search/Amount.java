package alloy2tla.translator.plan.search;

import java.util.Map;
import java.util.NavigableMap;

/**
 * The value of a number: the values that it may take. Just one of the conditions in {@code exactly}
 * holds.
 *
 * @param atLeast for each value, the condition on which the number is that or more
 */
record Amount(NavigableMap<Integer, Integer> exactly, NavigableMap<Integer, Integer> atLeast)
    implements Value {
  /** The condition on which the number is a value or more. */
  int reaches(int value) {
    Map.Entry<Integer, Integer> next = atLeast.ceilingEntry(value);
    return next == null ? Conditions.FALSE : next.getValue();
  }

  int is(int value) {
    return exactly.getOrDefault(value, Conditions.FALSE);
  }
}
