package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import java.util.List;
import java.util.Optional;

/** A TLA+ sequence, as the relation from each index in use to its item. */
public final class Sequence extends Rel {
  static final Tla EMPTY = Operator.TUPLE.of();

  private final Tla value;
  private final Places places;

  /** Whether the sequence has an item. */
  private final Tla inhabited;

  private Sequence(Tla value, Places places, Kind items, Tla inhabited) {
    super(List.of(places.kind(), items));
    this.value = value;
    this.places = places;
    this.inhabited = inhabited;
  }

  public Sequence(Tla value, Places places, Kind items) {
    this(value, places, items, Logic.not(Logic.equal(value, EMPTY)));
  }

  public Tla value() {
    return value;
  }

  public Places places() {
    return places;
  }

  public Kind items() {
    return columns().get(1);
  }

  public Tla length() {
    return Library.LENGTH.of(value);
  }

  /** Where TLA+ keeps the item of an index. */
  public Tla position(Item index) {
    return Integers.plus(places.offset(index.value()), 1);
  }

  /** The last index in use. */
  public Single last() {
    return Single.of(inhabited, new Item(places.index(Integers.plus(length(), -1)), kind()));
  }

  /** The first free index. */
  public Single afterLast() {
    return Single.of(
        Operator.LESS.of(length(), places.capacity()), new Item(places.index(length()), kind()));
  }

  /** Without the first item, if there is one. */
  public Sequence tail() {
    return like(Logic.choose(inhabited, Library.TAIL.of(value), EMPTY));
  }

  /** Without the last item, if there is one. */
  public Sequence front() {
    return like(Library.SUBSEQUENCE.of(value, Integers.of(1), Integers.plus(length(), -1)));
  }

  /** Whether this and another sequence with the same first index are equal. */
  Tla equalTo(Sequence other) {
    if (!isGuarded(value)
        || !other.value.is(Operator.IF)
        || !other.value.parts().get(0).equals(value.parts().get(0))) {
      return Logic.equal(value, other.value);
    }
    Tla otherwise = other.value.parts().get(2);
    return Logic.test(
        value.parts().get(0),
        Logic.equal(value.parts().get(1), other.value.parts().get(1)),
        otherwise.is(Operator.TUPLE)
            ? Logic.truth(otherwise.isLeaf())
            : Logic.equal(otherwise, EMPTY));
  }

  /** Another sequence with these places and kinds. */
  public Sequence like(Tla other) {
    return new Sequence(other, places, items());
  }

  /** This sequence where a condition holds, and elsewhere a relation, if that is a sequence too. */
  Optional<Rel> orElse(Tla condition, Rel otherwise) {
    if (otherwise.isEmpty()) {
      return orElse(condition, EMPTY, items(), Logic.FALSE);
    }
    return otherwise instanceof Sequence other && other.kind().equals(kind())
        ? orElse(condition, other.value, other.items(), other.inhabited)
        : Optional.empty();
  }

  /** {@code this + index -> item}, if that index is the first free one. */
  Optional<Rel> extendedBy(Rel pair) {
    if (!(pair instanceof Product product
        && product.left() instanceof Single index
        && product.right() instanceof Single item
        && index.item().value().equals(afterLast().item().value())
        && index.kind().implies(kind()))) {
      return Optional.empty();
    }
    Kind longer = items().or(item.kind());
    if (item.isTotal() && Rels.isSame(index, afterLast())) {
      // A sequence that has no room has an item.
      return Optional.of(
          new Sequence(appended(value, item.item().value()), places, longer, Logic.TRUE));
    }
    Tla grows = Logic.and(index.guard(), item.guard());
    return Optional.of(
        new Sequence(
            Logic.choose(grows, Library.APPEND.of(value, item.item().value()), value),
            places,
            longer));
  }

  /** {@code this ++ index -> item}: an {@code EXCEPT} where that index is in use. */
  Optional<Rel> updatedBy(Rel pair, Rel elsewhere) {
    if (!(pair instanceof Product product
        && product.left() instanceof Single index
        && product.right() instanceof Single item)) {
      return Optional.empty();
    }
    Tla changed = Sets.except(value, position(index.item()), item.item().value());
    return Optional.of(
        Choice.of(
            Logic.and(index.guard(), item.guard(), keys().contains(index.item())),
            new Sequence(changed, places, items().or(item.kind()), Logic.TRUE),
            elsewhere));
  }

  /** {@code this - index -> items}, if that takes away the last item. */
  Optional<Rel> shortenedBy(Rel pairs) {
    return pairs instanceof Product product
            && product.left() instanceof Single index
            && Rels.isSame(index, last())
            && product.right().covers(List.of(items()))
        ? Optional.of(front())
        : Optional.empty();
  }

  /** {@code order.this}, if that moves each item one place down and loses the first. */
  Optional<Rel> shiftedBy(Rel order) {
    return order instanceof Order next && next.isSuccessor() && next.kind().equals(kind())
        ? Optional.of(tail())
        : Optional.empty();
  }

  @Override
  Rel rowOf(Item index) {
    Tla position = position(index);
    Tla item =
        position.equals(Integers.of(1)) ? Library.HEAD.of(value) : Sets.index(value, position);
    return Single.of(keys().contains(index), new Item(item, items()));
  }

  @Override
  public Rel keys() {
    return new Indices();
  }

  @Override
  Loop newLoop(String name) {
    Loop indices = keys().loop(name);
    return indices.then(Loop.of(new Item(Sets.index(value, position(indices.item())), items())));
  }

  @Override
  Rel columnOf(Item item) {
    return Rows.filter(keys(), index -> row(index).contains(item));
  }

  @Override
  Rel image(Rel set) {
    return set.covers(List.of(kind())) ? new Items() : super.image(set);
  }

  @Override
  Rel preimage(Rel set) {
    return set.covers(List.of(items())) ? keys() : super.preimage(set);
  }

  @Override
  Tla isInhabited() {
    return inhabited;
  }

  @Override
  Optional<Tla> size() {
    return Optional.of(length());
  }

  @Override
  public Optional<Packed> packed() {
    return Optional.of(new Packed(value, places.layout(), columns()));
  }

  /** A full sequence stays as it is. */
  private Tla appended(Tla sequence, Tla item) {
    if (isGuarded(sequence)) {
      return Logic.choose(
          sequence.parts().get(0),
          appended(sequence.parts().get(1), item),
          Operator.TUPLE.of(item));
    }
    return Logic.choose(
        like(sequence).afterLast().guard(), Library.APPEND.of(sequence, item), sequence);
  }

  private static boolean isGuarded(Tla sequence) {
    return sequence.is(Operator.IF) && sequence.parts().get(2).equals(EMPTY);
  }

  private Optional<Rel> orElse(Tla condition, Tla other, Kind kind, Tla hasItem) {
    return Optional.of(
        new Sequence(
            Logic.choose(condition, value, other),
            places,
            items().or(kind),
            Logic.test(condition, inhabited, hasItem)));
  }

  /** The indices in use. */
  private final class Indices extends Rel {
    Indices() {
      super(List.of(places.kind()));
    }

    @Override
    Tla has(List<Item> tuple) {
      Item index = tuple.get(0);
      if (!places.precede(index.kind())) {
        return Sets.in(index.value(), newSet());
      }
      Tla offset = places.offset(index.value());
      if (offset.equals(Integers.of(0)) || offset.equals(Integers.plus(length(), -1))) {
        return inhabited;
      }
      return offset instanceof Tla.Int
          ? Operator.GREATER.of(length(), offset)
          : Operator.LESS.of(index.value(), places.index(length()));
    }

    @Override
    Tla newSet() {
      return Operator.INTERVAL.of(places.first(), Integers.plus(places.index(length()), -1));
    }

    @Override
    Loop newLoop(String name) {
      return Loop.over(newSet(), columns(), name.isEmpty() ? "i" : name);
    }

    @Override
    Tla isInhabited() {
      return inhabited;
    }

    @Override
    Optional<Tla> size() {
      return Optional.of(length());
    }

    @Override
    Cost cost() {
      return Cost.AT_HAND;
    }
  }

  /** The set of the items. */
  private final class Items extends Rel {
    Items() {
      super(List.of(items()));
    }

    @Override
    Tla has(List<Item> tuple) {
      return any(each -> each.get(0).equalTo(tuple.get(0)));
    }

    @Override
    Loop newLoop(String name) {
      Tla.Local position = new Tla.Local("i");
      return Loop.over(position, Operator.DOMAIN.of(value))
          .yielding(List.of(new Item(Sets.index(value, position), items())), false);
    }

    @Override
    Tla isInhabited() {
      return inhabited;
    }

    @Override
    Cost cost() {
      return Cost.BY_SET;
    }
  }
}
