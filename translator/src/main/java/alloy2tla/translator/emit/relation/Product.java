package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Lists;
import java.util.List;

/** {@code left -> right}, where the left is a set. */
final class Product extends Rel {
  private final Rel left;
  private final Rel right;

  private Product(Rel left, Rel right) {
    super(Lists.concat(left.columns(), right.columns()));
    this.left = left;
    this.right = right;
  }

  /** Of two relations that have columns. */
  static Rel of(Rel left, Rel right) {
    if (left instanceof Product product) {
      return new Product(product.left, of(product.right, right));
    }
    return new Product(left, right);
  }

  Rel left() {
    return left;
  }

  Rel right() {
    return right;
  }

  @Override
  Tla has(List<Item> tuple) {
    return Logic.and(
        left.contains(tuple.subList(0, left.arity())),
        right.contains(tuple.subList(left.arity(), arity())));
  }

  @Override
  public boolean covers(List<Kind> kinds) {
    return left.covers(kinds.subList(0, left.arity()))
        && right.covers(kinds.subList(left.arity(), arity()));
  }

  @Override
  Rel rowOf(Item item) {
    return Rels.product(left.row(item), right);
  }

  @Override
  Rel columnOf(Item item) {
    return Rels.product(left, right.column(item));
  }

  @Override
  Rel image(Rel set) {
    return Rels.product(Rels.join(set, left), right);
  }

  @Override
  Rel preimage(Rel set) {
    return Rels.product(left, Rels.join(right, set));
  }

  @Override
  public Rel transposed() {
    return of(right, left);
  }

  @Override
  Rel keys() {
    return left.keys();
  }

  @Override
  Loop newLoop(String name) {
    return left.loop(name).then(right.loop());
  }

  @Override
  Tla isInhabited() {
    return Logic.and(left.some(), right.some());
  }

  @Override
  Cost cost() {
    if (isOneTuple()) {
      return Cost.AT_HAND;
    }
    return left.cost() == Cost.BY_SET || right.cost() == Cost.BY_SET ? Cost.BY_SET : Cost.BY_TEST;
  }

  @Override
  Tla newSet() {
    List<Rel> factors = factors();
    boolean sets = factors.size() == arity() && !isOneTuple();
    return sets ? Operator.CROSS.of(factors.stream().map(Rel::asSet).toList()) : super.newSet();
  }

  private boolean isOneTuple() {
    return factors().stream().allMatch(Single.class::isInstance);
  }

  private List<Rel> factors() {
    return Lists.concat(
        List.of(left), right instanceof Product product ? product.factors() : List.of(right));
  }
}
