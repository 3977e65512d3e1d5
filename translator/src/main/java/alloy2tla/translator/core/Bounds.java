package alloy2tla.translator.core;

import java.util.ArrayList;
import java.util.List;

/** The meaning of a {@link Bound}, in terms that have no multiplicities. */
public final class Bounds {
  private final Term everything;

  public Bounds(Universe universe) {
    this.everything = Terms.union(universe.pools());
  }

  /** A relation that holds every tuple of every value of the bound. */
  public Term upper(Bound bound) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public Term subset(Bound.Subset node) {
            return node.of();
          }

          @Override
          public Term exactly(Bound.Exactly node) {
            return node.value();
          }

          @Override
          public Term arrow(Bound.Arrow node) {
            return Terms.product(upper(node.left()), upper(node.right()));
          }

          @Override
          public Term sequence(Bound.Sequence node) {
            return Terms.product(node.indices(), upper(node.items()));
          }

          @Override
          public Term rows(Bound.Rows node) {
            Term row = upper(node.row());
            if (!Reads.of(row).has(node.owner())) {
              return Terms.product(node.owners(), row);
            }
            List<Binding> tuple = new ArrayList<>(List.of(Binding.of(node.owner(), node.owners())));
            tuple.addAll(tupleOf(row));
            return new Term.Comprehension(tuple, Terms.TRUE);
          }
        });
  }

  /** What {@link Term.Conforms} says, as a formula without that node. */
  public Term expand(Term value, Bound bound) {
    if (bound instanceof Bound.Exactly) {
      return multiplicities(value, bound);
    }
    if (bound instanceof Bound.Rows rows && Reads.of(rows.row()).has(rows.owner())) {
      Term owned = Terms.equal(Terms.binary(Term.Binary.Op.DOMAIN, rows.owners(), value), value);
      return Terms.and(
          owned,
          Terms.all(
              rows.owner(), rows.owners(), expand(Terms.join(rows.owner(), value), rows.row())));
    }
    return Terms.and(Terms.in(value, upper(bound)), multiplicities(value, bound));
  }

  /** What a bound asks of a value that already lies within {@link #upper}. */
  public Term multiplicities(Term value, Bound bound) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public Term subset(Bound.Subset node) {
            return Terms.has(node.multiplicity(), value);
          }

          @Override
          public Term exactly(Bound.Exactly node) {
            return Terms.equal(value, node.value());
          }

          @Override
          public Term rows(Bound.Rows node) {
            return Terms.all(
                node.owner(),
                node.owners(),
                multiplicities(Terms.join(node.owner(), value), node.row()));
          }

          @Override
          public Term arrow(Bound.Arrow node) {
            List<Binding> left = tupleOf(upper(node.left()));
            List<Binding> right = tupleOf(upper(node.right()));
            Term image = value;
            for (Binding column : left) {
              image = Terms.join(column.variable(), image);
            }
            Term preimage = value;
            for (int i = right.size() - 1; i >= 0; i--) {
              preimage = Terms.join(preimage, right.get(i).variable());
            }
            return Terms.and(
                Terms.all(
                    left,
                    Terms.and(
                        Terms.has(node.rightMultiplicity(), image),
                        multiplicities(image, node.right()))),
                Terms.all(
                    right,
                    Terms.and(
                        Terms.has(node.leftMultiplicity(), preimage),
                        multiplicities(preimage, node.left()))));
          }

          @Override
          public Term sequence(Bound.Sequence node) {
            Variable index = Variable.atom("i");
            Term noGap =
                Terms.implies(
                    Terms.some(Terms.join(Terms.join(index, node.next()), value)),
                    Terms.some(Terms.join(index, value)));
            Bound function =
                new Bound.Arrow(
                    Bound.set(node.indices()), Multiplicity.SET, Multiplicity.LONE, node.items());
            return Terms.and(
                multiplicities(value, function), Terms.all(index, node.indices(), noGap));
          }
        });
  }

  /** A fresh variable for each column, which together range over the tuples of a relation. */
  public List<Binding> tupleOf(Term relation) {
    if (relation instanceof Term.Binary product && product.op() == Term.Binary.Op.PRODUCT) {
      return Lists.concat(tupleOf(product.left()), tupleOf(product.right()));
    }
    Variable first = Variable.atom("x");
    if (relation.arity() == 1) {
      return List.of(Binding.of(first, relation));
    }
    return Lists.prepend(
        Binding.of(first, firstColumn(relation)), tupleOf(Terms.join(first, relation)));
  }

  private Term firstColumn(Term relation) {
    return relation.arity() == 1 ? relation : firstColumn(Terms.join(relation, everything));
  }
}
