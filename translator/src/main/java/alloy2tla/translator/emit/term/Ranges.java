package alloy2tla.translator.emit.term;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;

/** The values of a quantifier's bound, as a domain. */
final class Ranges implements Bound.Visitor<Domain> {
  private final Bounds bounds;

  private Ranges(Bounds bounds) {
    this.bounds = bounds;
  }

  static Domain of(Bound bound, Bounds bounds) {
    return bound.accept(new Ranges(bounds));
  }

  @Override
  public Domain subset(Bound.Subset node) {
    return node.isAtom()
        ? new Domain.Atoms(node.of())
        : new Domain.Subsets(
            new Term.Empty(node.arity()),
            node.of(),
            node.multiplicity().min(),
            node.multiplicity().max());
  }

  @Override
  public Domain exactly(Bound.Exactly node) {
    return new Domain.Exactly(node.value());
  }

  @Override
  public Domain rows(Bound.Rows node) {
    return new Domain.Rows(node.owner(), node.owners(), node.row().accept(this));
  }

  @Override
  public Domain arrow(Bound.Arrow node) {
    if (node.left().arity() > 1) {
      return within(Bound.set(bounds.upper(node)).accept(this), node);
    }
    Bound row =
        node.right() instanceof Bound.Subset right
            ? new Bound.Subset(node.rightMultiplicity(), right.of())
            : node.right();
    return within(
        new Domain.Rows(Variable.atom("x"), bounds.upper(node.left()), row.accept(this)), node);
  }

  @Override
  public Domain sequence(Bound.Sequence node) {
    return within(
        new Domain.Sequences(node.indices(), node.next(), bounds.upper(node.items())), node);
  }

  private Domain within(Domain domain, Bound bound) {
    Variable value = Variable.relation("r", bound.arity());
    return new Domain.Filtered(value, domain, bounds.multiplicities(value, bound));
  }
}
