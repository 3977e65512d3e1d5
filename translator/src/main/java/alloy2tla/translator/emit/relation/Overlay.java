package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.layout.Layout;
import java.util.Optional;

/** {@code left ++ right}: the right's rows, and the left's where the right has none. */
public final class Overlay extends Rel {
  private final Rel left;
  private final Rel right;

  private Overlay(Rel left, Rel right) {
    super(Kind.or(left.columns(), right.columns()));
    this.left = left;
    this.right = right;
  }

  public static Rel of(Rel left, Rel right) {
    if (left.arity() == 1 || left.isEmpty() || right.isEmpty()) {
      return Union.of(left, right);
    }
    Rel overlay = new Overlay(left, right);
    return left instanceof Sequence sequence
        ? sequence.extendedBy(right).or(() -> sequence.updatedBy(right, overlay)).orElse(overlay)
        : overlay;
  }

  @Override
  Rel rowOf(Item item) {
    Rel row = right.row(item);
    // The test that there is a row has already checked the guard of a single atom.
    return Choice.of(
        row.some(), row instanceof Single single ? Single.of(single.item()) : row, left.row(item));
  }

  @Override
  Tla isInhabited() {
    return Logic.or(left.some(), right.some());
  }

  @Override
  Rel keys() {
    return Union.of(left.keys(), right.keys());
  }

  @Override
  public Optional<Patch> patch(Layout.Rows layout) {
    return Rels.patch(left, right, layout);
  }

  /** Whether this lies in a relation, if that is known to hold the left side. */
  Optional<Tla> within(Rel outer) {
    return outer.covers(left.columns()) ? Optional.of(Rels.subset(right, outer)) : Optional.empty();
  }
}
