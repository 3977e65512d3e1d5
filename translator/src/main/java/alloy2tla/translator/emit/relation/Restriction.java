package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * {@code source & filter}, or {@code source - filter}: the tuples of one that pass a test by
 * another.
 */
public final class Restriction extends Rel {
  private final Rel source;
  private final Rel filter;
  private final boolean keeps;

  private Restriction(Rel source, Rel filter, boolean keeps, List<Kind> columns) {
    super(columns);
    this.source = source;
    this.filter = filter;
    this.keeps = keeps;
  }

  public static Rel intersection(Rel left, Rel right) {
    if (left.arity() == 0) {
      return new Flag(Logic.and(left.some(), right.some()));
    }
    List<Kind> columns = Kind.and(left.columns(), right.columns());
    if (columns.stream().anyMatch(Kind::isEmpty)) {
      return Rels.empty(columns);
    }
    if (right.covers(left.columns()) || left.covers(right.columns())) {
      return right.covers(left.columns()) ? left : right;
    }
    if (left.constant().isPresent() && right.constant().isPresent()) {
      return columns.get(0).cover();
    }
    boolean swaps = priority(right) > priority(left);
    Rel source = swaps ? right : left;
    Rel filter = swaps ? left : right;
    if (source instanceof Single single) {
      return single.where(filter::contains, filter.kind());
    }
    if (filter instanceof Choice choice && choice.isGuarded()) {
      return choice.map(side -> intersection(source, side));
    }
    return new Restriction(source, filter, true, columns);
  }

  public static Rel difference(Rel left, Rel right) {
    if (left.arity() == 0) {
      return new Flag(Logic.and(left.some(), right.none()));
    }
    if (Kind.and(left.columns(), right.columns()).stream().anyMatch(Kind::isEmpty)) {
      return left;
    }
    if (right.covers(left.columns())) {
      return Rels.empty(left.columns());
    }
    Optional<Rel> shorter =
        left instanceof Sequence sequence ? sequence.shortenedBy(right) : Optional.empty();
    if (shorter.isPresent()) {
      return shorter.get();
    }
    BitSet removed = right.constant().orElseGet(BitSet::new);
    Kind kind = left.kind().without(removed);
    if (left.constant().isPresent() && right.constant().isPresent()) {
      return kind.cover();
    }
    if (left instanceof Single single) {
      return single.where(item -> Logic.not(right.contains(item)), kind);
    }
    if (right instanceof Choice choice && choice.isGuarded()) {
      return choice.map(side -> difference(left, side));
    }
    return new Restriction(
        left, right, false, Lists.concat(List.of(kind), Lists.tail(left.columns())));
  }

  /** How much better it is to go through a relation than to test membership of it. */
  private static int priority(Rel relation) {
    if (relation instanceof Single || relation.isVast()) {
      return relation.isVast() ? -1 : 4;
    }
    return switch (relation.cost()) {
      case BY_SET -> 3;
      case AT_HAND -> relation.constant().isPresent() ? 1 : 2;
      case BY_TEST -> 0;
    };
  }

  private Rel apply(Rel left, Rel right) {
    return keeps ? intersection(left, right) : difference(left, right);
  }

  private Tla passes(List<Item> tuple) {
    return keeps ? filter.contains(tuple) : Logic.not(filter.contains(tuple));
  }

  /** Whether one TLA+ operator on two sets is the best way to the result. */
  private boolean isSetOperation() {
    return filter.cost() != Cost.BY_TEST
        && (arity() == 1
            ? source.cost() != Cost.BY_TEST || filter.cost() == Cost.BY_SET
            : isTabular());
  }

  private boolean isTabular() {
    return source instanceof Table || source.cost() == Cost.AT_HAND;
  }

  @Override
  Tla has(List<Item> tuple) {
    return Logic.and(source.contains(tuple), passes(tuple));
  }

  @Override
  Rel rowOf(Item item) {
    return apply(source.row(item), filter.row(item));
  }

  @Override
  Rel columnOf(Item item) {
    return apply(source.column(item), filter.column(item));
  }

  @Override
  Rel keys() {
    if (arity() == 1) {
      return this;
    }
    return keeps ? intersection(source.keys(), filter.keys()) : source.keys();
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    return source.covers(kinds)
        && (keeps ? filter.covers(kinds) : !kinds.get(0).meets(filter.kind()));
  }

  @Override
  public boolean isVast() {
    return source.isVast();
  }

  @Override
  Cost cost() {
    if (source.cost() == Cost.BY_SET || filter.cost() == Cost.BY_SET) {
      return Cost.BY_SET;
    }
    return isSetOperation() ? Cost.AT_HAND : Cost.BY_TEST;
  }

  @Override
  Tla newSet() {
    if (!isSetOperation()) {
      return super.newSet();
    }
    return keeps
        ? Operator.CAP.of(source.asSet(), filter.asSet())
        : Sets.without(source.asSet(), filter.asSet());
  }

  @Override
  Loop newLoop(String name) {
    if (isSetOperation()) {
      return Loop.over(asSet(), columns(), name);
    }
    if (arity() > 1 && !isTabular()) {
      return super.newLoop(name);
    }
    Loop loop = source.loop(name);
    return loop.where(passes(loop.tuple()));
  }

  @Override
  Tla isInhabited() {
    if (!keeps) {
      return Logic.not(Rels.subset(source, filter));
    }
    return source.singles().isPresent() && filter.cost() != Cost.BY_SET
        ? source.any(this::passes)
        : super.isInhabited();
  }

  @Override
  Optional<List<Single>> singles() {
    return source
        .singles()
        .filter(atoms -> filter.cost() != Cost.BY_SET)
        .map(
            atoms ->
                atoms.stream()
                    .map(atom -> atom.where(item -> passes(List.of(item)), kind()))
                    .filter(atom -> !atom.isEmpty())
                    .toList());
  }

  @Override
  public Optional<Patch> patch(Layout.Rows layout) {
    return keeps ? Optional.empty() : Rels.patch(source, filter, layout);
  }
}
