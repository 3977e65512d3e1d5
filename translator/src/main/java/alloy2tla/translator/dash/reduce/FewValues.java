package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Cuts the values of a bound down to a few, where any one of them would do. */
record FewValues(Constants constants) {
  static boolean admitsEmpty(Bound bound) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public Boolean subset(Bound.Subset node) {
            return node.multiplicity().min() == 0;
          }

          @Override
          public Boolean exactly(Bound.Exactly node) {
            return false;
          }

          @Override
          public Boolean arrow(Bound.Arrow node) {
            return node.leftMultiplicity().min() == 0
                && node.rightMultiplicity().min() == 0
                && node.left().accept(this)
                && node.right().accept(this);
          }

          @Override
          public Boolean rows(Bound.Rows node) {
            return node.row().accept(this);
          }

          @Override
          public Boolean sequence(Bound.Sequence node) {
            return true;
          }
        });
  }

  /**
   * A formula that some value of the bound meets, if there is any. It names no atom that may be
   * renamed, so it costs no symmetry.
   */
  Term formula(Term value, Bound bound) {
    if (admitsEmpty(bound)) {
      return Terms.no(value);
    }
    if (bound instanceof Bound.Subset subset) {
      return fixedTuple(subset.of())
          .map(tuple -> Terms.equal(value, tuple))
          .orElse(Terms.size(value, 0, 1));
    }
    if (!(bound instanceof Bound.Rows rows)) {
      return Terms.TRUE;
    }
    boolean alike = rows.row() instanceof Bound.Subset && !Reads.of(rows.row()).has(rows.owner());
    return Terms.and(
        Substitution.apply(
            Terms.all(
                rows.owner(), rows.owners(), formula(Terms.join(rows.owner(), value), rows.row())),
            Map.of()),
        alike ? Terms.size(Terms.join(rows.owners(), value), 0, 1) : Terms.TRUE);
  }

  private Optional<Term> fixedTuple(Term relation) {
    return !Constants.isConstant(relation)
        ? Optional.empty()
        : constants.value(relation).stream()
            .filter(tuple -> tuple.stream().noneMatch(this::mayBeRenamed))
            .findFirst()
            .map(tuple -> Terms.product(List.<Term>copyOf(tuple)));
  }

  private boolean mayBeRenamed(Atom atom) {
    return constants.universe().pools().stream()
        .anyMatch(pool -> pool.kind() == Pool.Kind.SYMMETRIC && pool.atoms().contains(atom));
  }
}
