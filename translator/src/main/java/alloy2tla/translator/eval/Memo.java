package alloy2tla.translator.eval;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** What one evaluation keeps, so that its cost grows in line with the length of the trace. */
final class Memo {
  /** On a trace of fewer states, looking ahead again costs less than keeping what was seen. */
  private static final int LONG_TRACE = 32;

  private final Map<Term, Tuples> constants = new HashMap<>();
  private final IdentityHashMap<Term, Map<Environment, Map<Integer, Boolean>>> truths =
      new IdentityHashMap<>();

  /** The value of a term that reads nothing, such as a pool. */
  Tuples constant(Term term, Supplier<Tuples> value) {
    return constants.computeIfAbsent(term, unused -> value.get());
  }

  /** The known values of a temporal formula by position, for the caller to add to. */
  Map<Integer, Boolean> truths(Term.Temporal formula, Environment environment, int states) {
    return states < LONG_TRACE
        ? new HashMap<>()
        : truths
            .computeIfAbsent(formula, unused -> new HashMap<>())
            .computeIfAbsent(environment, unused -> new HashMap<>());
  }
}
