package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.emit.layout.Layout;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** {@code left + right}. */
public final class Union extends Rel {

  private final Rel left;
  private final Rel right;

  private Union(Rel left, Rel right) {
    super(Kind.or(left.columns(), right.columns()));
    this.left = left;
    this.right = right;
  }

  public static Rel of(Rel left, Rel right) {
    if (left.arity() == 0) {
      return new Flag(Logic.or(left.some(), right.some()));
    }
    if (right.isEmpty() || left.covers(right.columns())) {
      return left;
    }
    if (left.isEmpty() || right.covers(left.columns())) {
      return right;
    }
    if (left.constant().isPresent() && right.constant().isPresent()) {
      return left.kind().or(right.kind()).cover();
    }
    return left instanceof Sequence sequence
        ? sequence.extendedBy(right).orElseGet(() -> new Union(left, right))
        : new Union(left, right);
  }

  /** A formula about both sides. */
  Tla both(Function<Rel, Tla> formula) {
    return Logic.and(formula.apply(left), formula.apply(right));
  }

  @Override
  Tla has(List<Item> tuple) {
    return Logic.or(left.contains(tuple), right.contains(tuple));
  }

  @Override
  Tla isInhabited() {
    return Logic.or(left.some(), right.some());
  }

  @Override
  Tla any(Function<List<Item>, Tla> test) {
    return Logic.or(left.any(test), right.any(test));
  }

  @Override
  Tla all(Function<List<Item>, Tla> test) {
    return both(side -> side.all(test));
  }

  @Override
  Tla newSet() {
    return Sets.union(left.asSet(), right.asSet());
  }

  @Override
  Rel rowOf(Item item) {
    return of(left.row(item), right.row(item));
  }

  @Override
  Rel columnOf(Item item) {
    return of(left.column(item), right.column(item));
  }

  @Override
  Rel keys() {
    return arity() == 1 ? this : of(left.keys(), right.keys());
  }

  @Override
  public Rel transposed() {
    return of(left.transposed(), right.transposed());
  }

  @Override
  Cost cost() {
    return left.cost().compareTo(right.cost()) > 0 ? left.cost() : right.cost();
  }

  @Override
  Rel image(Rel set) {
    return set.cost() == Cost.BY_SET
        ? super.image(set)
        : of(Rels.join(set, left), Rels.join(set, right));
  }

  @Override
  Rel preimage(Rel set) {
    return of(Rels.join(left, set), Rels.join(right, set));
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    if (arity() > 1) {
      return left.covers(kinds) || right.covers(kinds);
    }
    return kinds
        .get(0)
        .split()
        .allMatch(
            cell -> {
              Kind rest =
                  cell.without(left.constant().orElseGet(BitSet::new))
                      .without(right.constant().orElseGet(BitSet::new));
              return rest.isEmpty() || left.covers(List.of(rest)) || right.covers(List.of(rest));
            });
  }

  @Override
  Loop newLoop(String name) {
    return arity() == 1 || cost() == Cost.AT_HAND
        ? Loop.over(asSet(), columns(), name)
        : super.newLoop(name);
  }

  @Override
  Optional<List<Single>> singles() {
    return left.singles()
        .flatMap(first -> right.singles().map(second -> Lists.concat(first, second)))
        .filter(all -> all.size() <= Single.FEW);
  }

  @Override
  public Optional<Patch> patch(Layout.Rows layout) {
    return Rels.patch(left, right, layout).or(() -> Rels.patch(right, left, layout));
  }
}
