package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;

/**
 * The indices that a sequence may use: consecutive integers, or the atoms of an ordered pool. TLA+
 * counts from 1, so the item at the index {@code first + n} is {@code s[n + 1]}.
 */
public record Places(Layout.Sequence layout, Rel indices) {
  Kind kind() {
    return indices.kind();
  }

  /** The length of a full sequence. */
  public Tla capacity() {
    return Sizes.count(indices);
  }

  /** All the indices but the first. */
  Rel later() {
    BitSet atoms = kind().atoms();
    atoms.clear(atoms.nextSetBit(0));
    return Constant.of(kind().vocabulary().kind(atoms));
  }

  /** The index that has so many others before it. */
  Tla index(Tla offset) {
    if (first() instanceof Tla.Int first) {
      return Integers.plus(offset, first.value());
    }
    return offset instanceof Tla.Int known
        ? Integers.plus(first(), known.value())
        : Operator.PLUS.of(first(), offset);
  }

  /** How many indices come before one. */
  Tla offset(Tla index) {
    if (first() instanceof Tla.Int first) {
      return Integers.plus(index, -first.value());
    }
    if (index.is(Operator.PLUS) && index.parts().get(0).equals(first())) {
      return index.parts().get(1);
    }
    return index.equals(first()) ? Integers.of(0) : Operator.MINUS.of(index, first());
  }

  /** Whether each atom of a kind is the first index or comes after it. */
  public boolean precede(Kind kind) {
    BitSet later = kind.vocabulary().wholePools(kind().atoms());
    later.clear(0, kind().atoms().nextSetBit(0));
    return Kind.minus(kind.atoms(), later).isEmpty();
  }

  boolean startWith(Places other) {
    return first().equals(other.first());
  }

  Tla first() {
    return kind().vocabulary().item(kind().atoms().nextSetBit(0)).value();
  }
}
