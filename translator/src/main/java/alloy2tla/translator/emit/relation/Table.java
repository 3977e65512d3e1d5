package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Library;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A TLA+ set of atoms, or of tuples if there are several columns. */
public final class Table extends Rel {
  private final Tla set;
  private final Cost cost;
  private final Predicate<List<Kind>> covers;

  public Table(Tla set, List<Kind> columns, Cost cost, Predicate<List<Kind>> covers) {
    super(columns);
    this.set = set;
    this.cost = cost;
    this.covers = covers;
  }

  public Table(Tla set, List<Kind> columns, Cost cost) {
    this(set, columns, cost, kinds -> false);
  }

  /** A static set, which holds each atom that is known to be within it, and some sure ones. */
  public static Table signature(Tla set, Kind kind, Relation relation, BitSet sure) {
    return new Table(
        set,
        List.of(kind.within(relation)),
        Cost.AT_HAND,
        kinds ->
            kinds.get(0).without(sure).parts().stream()
                .allMatch(part -> part.within().contains(relation)));
  }

  @Override
  Tla has(List<Item> tuple) {
    return Sets.in(Item.tuple(tuple), set);
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    return covers.test(kinds);
  }

  @Override
  Rel rowOf(Item item) {
    return new Slice(List.of(item), List.of());
  }

  @Override
  Rel columnOf(Item item) {
    return new Slice(List.of(), List.of(item));
  }

  @Override
  Loop newLoop(String name) {
    return Loop.over(set, columns(), name);
  }

  @Override
  Tla newSet() {
    return set;
  }

  @Override
  Cost cost() {
    return cost;
  }

  @Override
  public Optional<Packed> packed() {
    return Optional.of(new Packed(set, new Layout.Table(arity()), columns()));
  }

  @Override
  Rel keys() {
    Loop loop = loop();
    return arity() == 1
        ? this
        : new Table(
            loop.yielding(List.of(loop.item()), false).collect(), List.of(kind()), Cost.BY_SET);
  }

  @Override
  Rel image(Rel other) {
    return arity() > 2
        ? super.image(other)
        : new Table(Library.IMAGE.of(other.asSet(), set), Lists.tail(columns()), Cost.BY_SET);
  }

  @Override
  Rel preimage(Rel other) {
    return arity() > 2
        ? super.preimage(other)
        : new Table(Library.PREIMAGE.of(set, other.asSet()), List.of(kind()), Cost.BY_SET);
  }

  /** The middles of the tuples that start and end with given atoms. */
  private final class Slice extends Rel {
    private final List<Item> start;
    private final List<Item> end;

    Slice(List<Item> start, List<Item> end) {
      super(Table.this.columns().subList(start.size(), Table.this.arity() - end.size()));
      this.start = start;
      this.end = end;
    }

    @Override
    Tla has(List<Item> tuple) {
      return Table.this.contains(Lists.concat(Lists.concat(start, tuple), end));
    }

    @Override
    Rel rowOf(Item item) {
      return new Slice(Lists.concat(start, List.of(item)), end);
    }

    @Override
    Rel columnOf(Item item) {
      return new Slice(start, Lists.concat(List.of(item), end));
    }

    @Override
    Cost cost() {
      return cost == Cost.BY_SET ? cost : Cost.BY_TEST;
    }

    @Override
    Loop newLoop(String name) {
      Loop loop = Table.this.loop();
      List<Item> whole = loop.tuple();
      for (int i = 0; i < start.size(); i++) {
        loop = loop.where(whole.get(i).equalTo(start.get(i)));
      }
      for (int i = 0; i < end.size(); i++) {
        loop = loop.where(whole.get(start.size() + arity() + i).equalTo(end.get(i)));
      }
      return loop.yielding(whole.subList(start.size(), start.size() + arity()), true);
    }
  }
}
