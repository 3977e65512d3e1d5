package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import java.util.List;

/** An expression whose value is one atom, wherever it is evaluated. */
public record Item(Tla value, Kind kind) {
  static Tla tuple(List<Item> items) {
    return Sets.tuple(items.stream().map(Item::value).toList());
  }

  /** This item, for use where it is known to be of another kind too. */
  public Item narrowed(Kind other) {
    return new Item(value, kind.and(other));
  }

  /** The bound name that this item is. */
  public Tla.Local local() {
    return (Tla.Local) value;
  }

  Tla equalTo(Item other) {
    if (!kind.meets(other.kind)) {
      return Logic.FALSE;
    }
    return kind.isOneAtom() && other.kind.isOneAtom() ? Logic.TRUE : equation(other);
  }

  /** The equation of the two values, with the plainer one on the right. */
  Tla equation(Item other) {
    return plainness() > other.plainness()
        ? Logic.equal(other.value, value)
        : Logic.equal(value, other.value);
  }

  private int plainness() {
    if (kind.isOneAtom() && value.isLeaf()) {
      return 2;
    }
    return value.is(Operator.INDEX) || value.is(Operator.FIELD) ? 0 : 1;
  }
}
