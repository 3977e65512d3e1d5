package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Term;
import java.util.Optional;

/**
 * Takes the column of times out of a bound: {@code keys one -> Time} says {@code one keys} of each
 * time. There is no result if the bound counts across times, as {@code Key -> one Time} does.
 */
record TimelessBound(Clock clock, int column) implements Bound.Visitor<Optional<Bound>> {
  @Override
  public Optional<Bound> exactly(Bound.Exactly bound) {
    return Optional.empty();
  }

  @Override
  public Optional<Bound> sequence(Bound.Sequence bound) {
    return Optional.empty();
  }

  @Override
  public Optional<Bound> subset(Bound.Subset bound) {
    if (bound.multiplicity() != Multiplicity.SET
        || !(bound.of() instanceof Term.Binary product)
        || product.op() != Term.Binary.Op.PRODUCT) {
      return Optional.empty();
    }
    return arrow(
        new Bound.Arrow(
            Bound.set(product.left()),
            Multiplicity.SET,
            Multiplicity.SET,
            Bound.set(product.right())));
  }

  /** The result for the first column still reads the owner, which is the time. */
  @Override
  public Optional<Bound> rows(Bound.Rows bound) {
    if (column == 0) {
      return clock.isAllTimes(bound.owners()) ? Optional.of(bound.row()) : Optional.empty();
    }
    if (isTimes(bound.row())) {
      return Optional.of(Bound.set(bound.owners()));
    }
    return bound
        .row()
        .accept(new TimelessBound(clock, column - 1))
        .map(row -> new Bound.Rows(bound.owner(), bound.owners(), row));
  }

  @Override
  public Optional<Bound> arrow(Bound.Arrow bound) {
    Multiplicity left = bound.leftMultiplicity();
    Multiplicity right = bound.rightMultiplicity();
    if (isTimes(bound.left())) {
      return left == Multiplicity.SET ? counted(right, bound.right()) : Optional.empty();
    }
    if (isTimes(bound.right())) {
      return right == Multiplicity.SET ? counted(left, bound.left()) : Optional.empty();
    }
    if (left != Multiplicity.SET || right != Multiplicity.SET) {
      return Optional.empty();
    }
    int split = bound.left().arity();
    return column < split
        ? bound.left().accept(this).map(rest -> pair(rest, bound.right()))
        : bound
            .right()
            .accept(new TimelessBound(clock, column - split))
            .map(rest -> pair(bound.left(), rest));
  }

  /** An arrow has its multiplicities between its sides, and not on them. */
  private static Bound pair(Bound left, Bound right) {
    return new Bound.Arrow(
        uncounted(left), multiplicity(left), multiplicity(right), uncounted(right));
  }

  private static Multiplicity multiplicity(Bound side) {
    return side instanceof Bound.Subset subset ? subset.multiplicity() : Multiplicity.SET;
  }

  private static Bound uncounted(Bound side) {
    return side instanceof Bound.Subset subset ? Bound.set(subset.of()) : side;
  }

  private boolean isTimes(Bound bound) {
    return isPlain(bound) && clock.isAllTimes(((Bound.Subset) bound).of());
  }

  private static boolean isPlain(Bound bound) {
    return bound instanceof Bound.Subset subset && subset.multiplicity() == Multiplicity.SET;
  }

  private static Optional<Bound> counted(Multiplicity multiplicity, Bound bound) {
    if (isPlain(bound)) {
      return Optional.of(new Bound.Subset(multiplicity, ((Bound.Subset) bound).of()));
    }
    return multiplicity == Multiplicity.SET ? Optional.of(bound) : Optional.empty();
  }
}
