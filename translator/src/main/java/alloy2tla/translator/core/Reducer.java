package alloy2tla.translator.core;

import java.util.List;
import java.util.Optional;

/** What a language knows about making the search of its problems smaller. */
public interface Reducer {
  Reducer NONE = (problem, observed) -> Optional.empty();

  /**
   * A smaller problem with the same verdict; nothing if none is known.
   *
   * @param problem the problem that carries this reducer, perhaps with another goal or more facts
   * @param observed formulas besides the goal that the caller will evaluate on the search's states
   */
  Optional<Reduction> reduce(Problem problem, List<Term> observed);

  /**
   * Another problem with the same verdict, which may have other states and fewer traces. So it
   * serves only a search for one trace; nothing if none is known.
   */
  default Optional<Reduction> restate(Problem problem) {
    return Optional.empty();
  }

  /** A state formula that the language's semantics makes true of every reachable state. */
  default Term wellFormed() {
    return Terms.TRUE;
  }
}
