package alloy2tla.translator.core;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * The terms directly below a term, those in its bounds included. A call's parts are its arguments.
 */
public final class Parts {
  private Parts() {}

  public static List<Term> of(Term term) {
    Collector collector = new Collector();
    term.accept(collector);
    return collector.parts;
  }

  public static List<Term> of(Bound bound) {
    Collector collector = new Collector();
    collector.rewrite(bound);
    return collector.parts;
  }

  /** Whether a term, a term below it, or one in a definition that it calls passes a test. */
  public static boolean any(Term term, Predicate<Term> test) {
    return any(term, test, new HashSet<>());
  }

  private static boolean any(Term term, Predicate<Term> test, Set<Definition> seen) {
    if (test.test(term)
        || (term instanceof Term.Call call
            && seen.add(call.definition())
            && any(call.definition().body(), test, seen))) {
      return true;
    }
    return of(term).stream().anyMatch(part -> any(part, test, seen));
  }

  private static final class Collector extends Rewriter {
    private final List<Term> parts = new ArrayList<>();

    @Override
    public Term rewrite(Term term) {
      parts.add(term);
      return term;
    }
  }
}
