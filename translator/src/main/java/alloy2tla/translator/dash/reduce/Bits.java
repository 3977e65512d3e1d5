package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;

/** Estimates how many values something has at the full scope, as a base-2 logarithm. */
final class Bits {
  private Bits() {}

  static double of(Term relation, Shapes shapes) {
    double tuples =
        shapes.columns(relation).stream()
            .mapToDouble(pools -> pools.stream().mapToInt(Pool::size).sum())
            .reduce(1, (a, b) -> a * b);
    return Math.min(tuples, shapes.maxSize(relation) * log(tuples + 1));
  }

  static double of(Inputs inputs) {
    return inputs.all().stream().mapToDouble(input -> log(input.values().size())).sum();
  }

  private static double log(double count) {
    return Math.log(count) / Math.log(2);
  }
}
