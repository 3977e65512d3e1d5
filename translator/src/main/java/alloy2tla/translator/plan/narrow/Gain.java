package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Term;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * How far a formula pins down each unknown, from 0 (not at all) to 1 (to one value in each of its
 * cases). It only guides the order of work, so it need not be exact.
 *
 * @param sure what every case achieves
 * @param best what some case achieves
 * @param worth the total that the poorest case achieves
 * @param needs the unknowns that should have values first
 */
public record Gain(Map<Term, Double> sure, Map<Term, Double> best, double worth, Set<Term> needs) {
  /** A lower or upper bound. */
  static final double BOUND = 0.1;

  /** An equation for one row. */
  public static final double ROW = 0.4;

  /** An equation for the rows of a set of owners. */
  static final double ROWS = 0.6;

  public static final Gain NONE = needing(Set.of());

  static Gain needing(Set<Term> needs) {
    return new Gain(Map.of(), Map.of(), 0, needs);
  }

  static Gain of(Term unknown, double share) {
    return new Gain(
        Map.of(unknown, share), Map.of(unknown, share), share < ROW ? 0 : share, Set.of());
  }

  public boolean fixes(Term unknown) {
    return sure.getOrDefault(unknown, 0.0) >= 1;
  }

  public boolean mayEquate(Term unknown) {
    return best.getOrDefault(unknown, 0.0) >= ROW;
  }

  public boolean mayEquate() {
    return best.keySet().stream().anyMatch(this::mayEquate);
  }

  public Gain and(Gain other) {
    if (other.equals(NONE)) {
      return this;
    }
    Map<Term, Double> both = merge(sure, other.sure, Gain::add);
    double total =
        both.values().stream().filter(share -> share >= ROW).mapToDouble(share -> share).sum();
    return new Gain(
        both,
        merge(best, other.best, Gain::add),
        Math.max(total, Math.max(worth, other.worth)),
        needsWith(other));
  }

  Gain or(Gain other) {
    Map<Term, Double> either = merge(sure, other.sure, Math::min);
    either
        .keySet()
        .removeIf(unknown -> !sure.containsKey(unknown) || !other.sure.containsKey(unknown));
    return new Gain(
        either, merge(best, other.best, Math::max), Math.min(worth, other.worth), needsWith(other));
  }

  /**
   * As {@link #or}, for two cases of which a known condition picks one, so that neither is wasted.
   */
  Gain otherwise(Gain other) {
    Gain either = or(other);
    return new Gain(
        either.sure,
        either.best,
        Math.max(either.worth, Math.max(worth, other.worth) * BOUND),
        either.needs);
  }

  /** Bounds add up to no equation. */
  private static double add(double one, double other) {
    return Math.min(one, other) < ROW ? Math.max(one, other) : Math.min(1, one + other);
  }

  private Set<Term> needsWith(Gain other) {
    Set<Term> all = new LinkedHashSet<>(needs);
    all.addAll(other.needs);
    return all;
  }

  private static Map<Term, Double> merge(
      Map<Term, Double> one, Map<Term, Double> other, BinaryOperator<Double> merge) {
    Map<Term, Double> merged = new LinkedHashMap<>(one);
    other.forEach((unknown, share) -> merged.merge(unknown, share, merge));
    return merged;
  }
}
