package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * A bound seen a row at a time: {@code A -> one B} is {@code one B} for each atom of {@code A}.
 *
 * @param row the bound of an owner's row
 * @param rest what else the bound asks of a value, across rows
 */
public record RowView(Term owners, Function<Term, Bound> row, UnaryOperator<Term> rest) {
  /** The view of a bound, unless it has one column or one value. */
  public static Optional<RowView> of(Bound bound, Bounds bounds) {
    return bound.arity() == 1 ? Optional.empty() : bound.accept(new Viewer(bounds));
  }

  /** Whether a value meets the bound as soon as each of its rows meets its own. */
  boolean isWhole(int arity) {
    return rest.apply(Variable.relation("r", arity)).equals(Terms.TRUE);
  }

  private record Viewer(Bounds bounds) implements Bound.Visitor<Optional<RowView>> {
    @Override
    public Optional<RowView> exactly(Bound.Exactly bound) {
      return Optional.empty();
    }

    @Override
    public Optional<RowView> subset(Bound.Subset bound) {
      Term of = bound.of();
      return Optional.of(
          new RowView(
              ownersOf(of),
              owner -> Bound.set(rowOf(owner, of)),
              value -> Terms.has(bound.multiplicity(), value)));
    }

    @Override
    public Optional<RowView> rows(Bound.Rows bound) {
      boolean dependent = Reads.of(bound.row()).has(bound.owner());
      return Optional.of(
          new RowView(
              bound.owners(),
              owner ->
                  dependent
                      ? Substitution.apply(bound.row(), Map.of(bound.owner(), owner))
                      : bound.row(),
              value -> Terms.TRUE));
    }

    @Override
    public Optional<RowView> sequence(Bound.Sequence bound) {
      return Optional.of(
          new RowView(
              bound.indices(),
              owner -> new Bound.Subset(Multiplicity.LONE, bounds.upper(bound.items())),
              value -> bounds.multiplicities(value, bound)));
    }

    @Override
    public Optional<RowView> arrow(Bound.Arrow bound) {
      Term left = bounds.upper(bound.left());
      Bound right = bound.right();
      boolean counted = bound.rightMultiplicity() == Multiplicity.SET || isPlain(right);
      Bound image =
          isPlain(right) ? new Bound.Subset(bound.rightMultiplicity(), bounds.upper(right)) : right;
      Bound across =
          new Bound.Arrow(
              bound.left(),
              bound.leftMultiplicity(),
              counted ? Multiplicity.SET : bound.rightMultiplicity(),
              Bound.set(bounds.upper(right)));
      Function<Term, Bound> row =
          owner ->
              left.arity() == 1
                  ? image
                  : new Bound.Arrow(
                      Bound.set(rowOf(owner, left)),
                      Multiplicity.SET,
                      bound.rightMultiplicity(),
                      right);
      return Optional.of(
          new RowView(ownersOf(left), row, value -> bounds.multiplicities(value, across)));
    }

    private Term ownersOf(Term relation) {
      return Algebra.range(bounds.tupleOf(relation).get(0));
    }

    private static boolean isPlain(Bound bound) {
      return bound instanceof Bound.Subset subset && subset.multiplicity() == Multiplicity.SET;
    }

    private static Term rowOf(Term owner, Term relation) {
      Term.Binary product = Algebra.as(Term.Binary.Op.PRODUCT, relation);
      if (product == null) {
        return Terms.join(owner, relation);
      }
      return product.left().arity() == 1
          ? product.right()
          : Terms.product(rowOf(owner, product.left()), product.right());
    }
  }
}
