package alloy2tla.translator.core;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * Values for the relations of a problem: the static ones once, and the variable ones in each state.
 *
 * @param states empty for a static instance
 * @param loop the state that the last one returns to; absent for a static instance or a finite
 *     trace
 */
public record Instance(
    Map<Relation, Tuples> config, List<Map<Relation, Tuples>> states, OptionalInt loop) {
  public Instance {
    config = Collections.unmodifiableMap(new LinkedHashMap<>(config));
    states = List.copyOf(states);
  }

  /** The value of a relation in the state of an index. */
  public Tuples value(Relation relation, int state) {
    Tuples value = (relation.variable() ? states.get(state) : config).get(relation);
    if (value == null) {
      throw new IllegalArgumentException("the instance has no value for " + relation);
    }
    return value;
  }
}
