package alloy2tla.translator.lower;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import java.util.Map;

/**
 * Puts a scope's constants in place of the relations that they fix, and folds what then simplifies.
 */
final class Instantiation extends DeepRewriter {
  private final Universe universe;
  private final Map<Relation, Term> constants;

  Instantiation(Universe universe, Map<Relation, Term> constants) {
    this.universe = universe;
    this.constants = Map.copyOf(constants);
  }

  @Override
  public Term relation(Relation node) {
    return constants.getOrDefault(node, node);
  }

  @Override
  public Term literal(Term.Literal node) {
    return new Term.Literal(universe.wrap(node.value()));
  }

  @Override
  public Term box(Term.Box node) {
    Term number = rewrite(node.number());

    return number instanceof Term.Literal literal
        ? Atom.integer(literal.value())
        : new Term.Box(number);
  }

  /** {@code a.(a -> e)} is {@code e}: this is how {@code Ord.Next} becomes a pool's own order. */
  @Override
  public Term binary(Term.Binary node) {
    Term result = super.binary(node);
    return result instanceof Term.Binary join
            && join.op() == Term.Binary.Op.JOIN
            && join.left() instanceof Atom
            && join.right() instanceof Term.Binary product
            && product.op() == Term.Binary.Op.PRODUCT
            && product.left().equals(join.left())
        ? product.right()
        : result;
  }

  /** The fact of a {@code one} signature needs no quantifier. */
  @Override
  public Term quantified(Term.Quantified node) {
    Term result = super.quantified(node);
    if (result instanceof Term.Quantified all
        && all.op() == Term.Quantified.Op.ALL
        && all.bindings().size() == 1
        && all.bindings().get(0).variable().isAtom()
        && all.bindings().get(0).bound() instanceof Bound.Subset range
        && range.of() instanceof Atom only) {
      return Substitution.apply(all.body(), Map.of(all.bindings().get(0).variable(), only));
    }
    return result;
  }
}
