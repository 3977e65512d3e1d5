package alloy2tla.tlc.search;

import java.util.function.LongConsumer;

/** A definition of the root module, to be evaluated on states or steps. Any thread may do so. */
public interface Label<S> {
  String name();

  boolean readsStep();

  /** Gives a digest of each index for which it holds. A Boolean label has one index. */
  void indices(S state, S successor, LongConsumer each);

  default boolean holds(S state, S successor) {
    boolean[] found = {false};
    indices(state, successor, index -> found[0] = true);
    return found[0];
  }

  default boolean holds(S state) {
    return holds(state, state);
  }
}
