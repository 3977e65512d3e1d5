package alloy2tla.translator.plan;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * Widens a bound until it reads nothing variable. It keeps what limits a value from above, such as
 * {@code lone} and {@code seq}, and drops what asks for tuples, since an owner may be absent.
 *
 * @param columns the atoms that each column of the bound may hold
 */
record StaticBound(List<Term> columns) implements Bound.Visitor<Bound> {
  @Override
  public Bound subset(Bound.Subset bound) {
    return new Bound.Subset(atMost(bound.multiplicity()), widened(bound.of()));
  }

  @Override
  public Bound exactly(Bound.Exactly bound) {
    return Bound.set(widened(bound.value()));
  }

  @Override
  public Bound arrow(Bound.Arrow bound) {
    int split = bound.left().arity();
    return new Bound.Arrow(
        bound.left().accept(before(split)),
        atMost(bound.leftMultiplicity()),
        atMost(bound.rightMultiplicity()),
        bound.right().accept(from(split)));
  }

  @Override
  public Bound rows(Bound.Rows bound) {
    return new Bound.Rows(
        bound.owner(), before(1).widened(bound.owners()), bound.row().accept(from(1)));
  }

  @Override
  public Bound sequence(Bound.Sequence bound) {
    return Reads.of(bound.indices()).isStatic() && Reads.of(bound.next()).isStatic()
        ? new Bound.Sequence(bound.indices(), bound.next(), bound.items().accept(from(1)))
        : Bound.set(Terms.product(columns));
  }

  private Term widened(Term relation) {
    return Reads.of(relation).isStatic() ? relation : Terms.product(columns);
  }

  private StaticBound before(int column) {
    return new StaticBound(columns.subList(0, column));
  }

  private StaticBound from(int column) {
    return new StaticBound(columns.subList(column, columns.size()));
  }

  private static Multiplicity atMost(Multiplicity multiplicity) {
    return multiplicity.max() == 1 ? Multiplicity.LONE : Multiplicity.SET;
  }
}
