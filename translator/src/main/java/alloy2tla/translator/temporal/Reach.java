package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import java.util.Comparator;
import java.util.List;

/** How much of a trace a formula reads. */
enum Reach {
  /** Only the static relations. */
  CONFIG,
  STATE,
  /** A state and the next one. */
  STEP,
  /** More than one step, through a temporal operator or several primes. */
  TRACE;

  static Reach of(Term term) {
    return of(Reads.of(term));
  }

  static Reach of(Bound bound) {
    return of(Reads.of(bound));
  }

  static Reach of(List<Binding> bindings) {
    return bindings.stream()
        .map(binding -> of(binding.bound()))
        .max(Comparator.naturalOrder())
        .orElse(CONFIG);
  }

  private static Reach of(Reads reads) {
    if (reads.isTemporal() || reads.primes() > 1) {
      return TRACE;
    }
    if (reads.isStatic()) {
      return CONFIG;
    }
    return reads.primes() == 0 ? STATE : STEP;
  }

  boolean within(Reach other) {
    return compareTo(other) <= 0;
  }
}
