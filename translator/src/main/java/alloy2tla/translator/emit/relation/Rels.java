package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The operators that choose among the shapes of {@link Rel}. */
public final class Rels {
  private Rels() {}

  /** The empty relation with as many columns. */
  public static Rel empty(List<Kind> like) {
    if (like.isEmpty()) {
      return new Flag(Logic.FALSE);
    }
    Rel none = Single.of(Logic.FALSE, new Item(Logic.FALSE, like.get(0)));
    return like.size() == 1 ? none : Product.of(none, empty(Lists.tail(like)));
  }

  /** A relation where a condition holds, and elsewhere nothing. */
  static Rel guarded(Tla condition, Rel relation) {
    return condition.equals(Logic.TRUE)
        ? relation
        : Choice.of(condition, relation, empty(relation.columns()));
  }

  public static Rel product(Rel left, Rel right) {
    if (left.arity() == 0 || right.arity() == 0) {
      return left.arity() == 0 ? guarded(left.some(), right) : guarded(right.some(), left);
    }
    return left.isEmpty() || right.isEmpty()
        ? empty(Lists.concat(left.columns(), right.columns()))
        : Product.of(left, right);
  }

  /** The product of constant sets that hold the atoms of each kind; true if there are none. */
  public static Rel cover(List<Kind> kinds) {
    return kinds.isEmpty()
        ? new Flag(Logic.TRUE)
        : product(kinds.get(0).cover(), cover(Lists.tail(kinds)));
  }

  public static Rel join(Rel left, Rel right) {
    List<Kind> columns = Lists.concat(Lists.front(left.columns()), Lists.tail(right.columns()));
    if (left.isEmpty() || right.isEmpty() || !Lists.last(left.columns()).meets(right.kind())) {
      return empty(columns);
    }
    if (columns.isEmpty()) {
      return new Flag(Restriction.intersection(left, right).some());
    }
    if (left.arity() == 1) {
      return byAtom(left, columns, right::row).orElseGet(() -> right.image(left));
    }
    if (right.arity() == 1) {
      return byAtom(right, columns, left::column).orElseGet(() -> left.preimage(right));
    }
    if (left instanceof Table && right instanceof Table) {
      return new Table(Library.JOIN.of(left.asSet(), right.asSet()), columns, Rel.Cost.BY_SET);
    }
    Optional<Rel> shifted =
        right instanceof Sequence sequence ? sequence.shiftedBy(left) : Optional.empty();
    return shifted.orElseGet(
        () -> Rows.of(left.keys(), columns, key -> join(left.row(key), right)));
  }

  /** {@code left in right}. */
  public static Tla subset(Rel left, Rel right) {
    if (left.isEmpty() || right.covers(left.columns()) || isSame(left, right)) {
      return Logic.TRUE;
    }
    if (right.isEmpty()) {
      return left.none();
    }
    if (left.arity() == 0) {
      return Logic.implies(left.some(), right.some());
    }
    if (left instanceof Choice choice) {
      return choice.test(side -> subset(side, right));
    }
    if (left instanceof Union union && right.cost() != Rel.Cost.BY_SET) {
      return union.both(side -> subset(side, right));
    }
    Optional<Tla> overlaid =
        left instanceof Overlay overlay ? overlay.within(right) : Optional.empty();
    if (overlaid.isPresent()) {
      return overlaid.get();
    }
    boolean atHand = left.cost() == Rel.Cost.AT_HAND;
    boolean bySets =
        left.arity() == 1
            ? !(left instanceof Single)
                && (right.cost() == Rel.Cost.BY_SET || (atHand && right.cost() == Rel.Cost.AT_HAND))
            : left instanceof Table && right instanceof Table;
    if (bySets) {
      return Operator.SUBSET_OF.of(left.asSet(), right.asSet());
    }
    if (left.arity() == 1
        || atHand
        || left instanceof Table
        || left instanceof Transpose
        || right instanceof Transpose) {
      return left.all(right::contains);
    }
    return left.keys().all(key -> subset(left.row(key.get(0)), right.row(key.get(0))));
  }

  /** Whether two relations are one stored value. */
  static boolean isSame(Rel left, Rel right) {
    return left.packed()
        .flatMap(
            first ->
                right
                    .packed()
                    .filter(
                        second ->
                            first.value().equals(second.value())
                                && first.shape().layout().equals(second.shape().layout())))
        .isPresent();
  }

  /** The patch that a relation is, with more keys: those of a change, if they are few. */
  static Optional<Rel.Patch> patch(Rel base, Rel change, Layout.Rows layout) {
    return base.patch(layout)
        .flatMap(
            patch ->
                change
                    .keys()
                    .singles()
                    .map(
                        keys -> {
                          List<Single> all = new ArrayList<>(patch.keys());
                          keys.stream()
                              .filter(key -> all.stream().noneMatch(known -> isSame(known, key)))
                              .toList()
                              .forEach(all::add);
                          return new Rel.Patch(patch.function(), all);
                        }));
  }

  /** The union of a look-up for each atom of a set, if it is known to have few. */
  private static Optional<Rel> byAtom(Rel set, List<Kind> columns, Function<Item, Rel> lookUp) {
    return set.singles()
        .filter(atoms -> atoms.size() <= 2)
        .map(
            atoms ->
                atoms.stream()
                    .map(atom -> guarded(atom.guard(), lookUp.apply(atom.item())))
                    .reduce(empty(columns), Union::of));
  }
}
