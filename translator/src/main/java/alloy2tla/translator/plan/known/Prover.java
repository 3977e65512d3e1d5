package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * Decides the formulas that the declarations and the facts at a point of a plan settle. A false
 * answer means only that no proof was found.
 */
public final class Prover {
  private final Context context;
  private final Inclusion inclusion;

  Prover(Context context) {
    this.context = context;
    this.inclusion = new Inclusion(context);
  }

  public boolean within(Term relation, Term outer) {
    return inclusion.within(relation, outer);
  }

  public boolean apart(Term one, Term other) {
    return inclusion.apart(one, other);
  }

  /** Whether each tuple of a relation starts with an atom of a set. */
  public boolean ownedBy(Term relation, Term owners) {
    return inclusion.columnWithin(relation, 0, owners);
  }

  public boolean isAtom(Term term) {
    return term.arity() == 1 && isLone(term) && isSome(term);
  }

  /** The bound that a relation, a variable or a row of one is known to meet. */
  Optional<Bound> bound(Term term) {
    return bound(context.root(term), true);
  }

  /** A bound that a term meets unless it is empty. */
  Optional<Bound> looseBound(Term term) {
    return bound(context.root(term), false);
  }

  private Optional<Bound> bound(Term term, boolean strict) {
    Term.Binary join = Algebra.as(Op.JOIN, term);
    if (join == null || join.left().arity() != 1) {
      return context.boundOf(term);
    }
    Term owner = join.left();
    return bound(context.root(join.right()), strict)
        .flatMap(whole -> RowView.of(whole, context.bounds()))
        .filter(
            view -> isLone(owner) && (!strict || (isSome(owner) && within(owner, view.owners()))))
        .map(view -> view.row().apply(owner));
  }

  public boolean isLone(Term relation) {
    Term term = context.root(relation);
    if (isSingle(term) || term instanceof Term.Empty || term instanceof Term.Box) {
      return true;
    }
    if (term instanceof Term.Conditional node) {
      return isLone(node.then()) && isLone(node.otherwise());
    }
    return (term instanceof Term.Binary node && isLoneByForm(node))
        || looseBound(term)
            .filter(
                bound ->
                    bound instanceof Bound.Subset subset
                        && (subset.multiplicity().max() == 1
                            || (Vocabulary.isLeaf(term) && isLone(subset.of()))))
            .isPresent()
        || hasSize(term, size -> size.max() <= 1)
        || context
            .vocabulary()
            .ranks()
            .size(term, context)
            .filter(size -> size.getMax() <= 1)
            .isPresent();
  }

  private boolean isLoneByForm(Term.Binary node) {
    return switch (node.op()) {
      case INTERSECTION -> isLone(node.left()) || isLone(node.right());
      case DIFFERENCE -> isLone(node.left());
      case PRODUCT -> isLone(node.left()) && isLone(node.right());
      case JOIN -> context.root(node.right()) instanceof Term.Successor && isLone(node.left());
      case UNION, OVERRIDE, DOMAIN, RANGE, STAR -> false;
    };
  }

  public boolean isSome(Term relation) {
    Term term = context.root(relation);
    if (isSingle(term) || (term instanceof Pool pool && pool.size() > 0)) {
      return true;
    }
    if (term instanceof Term.Box) {
      return context.vocabulary().universe().bitWidth() > 0;
    }
    if (term instanceof Term.Conditional node) {
      return isSome(node.then()) && isSome(node.otherwise());
    }
    return (term instanceof Term.Binary node && isSomeByForm(node))
        || bound(term)
            .filter(
                bound -> bound instanceof Bound.Subset subset && subset.multiplicity().min() > 0)
            .isPresent()
        || hasSize(term, size -> size.min() > 0)
        || context
            .vocabulary()
            .ranks()
            .size(term, context)
            .filter(size -> size.getMin() > 0)
            .isPresent();
  }

  private boolean isSomeByForm(Term.Binary node) {
    return node.op() == Op.UNION
        ? isSome(node.left()) || isSome(node.right())
        : node.op() == Op.PRODUCT && isSome(node.left()) && isSome(node.right());
  }

  private static boolean isSingle(Term term) {
    return Algebra.atom(term).isPresent()
        || (term instanceof Variable variable && variable.isAtom());
  }

  /** Whether a fact gives a term a size that passes a test. */
  private boolean hasSize(Term term, Predicate<Term.Size> test) {
    for (Term fact : context.facts()) {
      if (fact instanceof Term.Size size
          && test.test(size)
          && context.root(size.relation()).equals(term)) {
        return true;
      }
    }
    return constant(term).isPresent() && test.test(new Term.Size(term, 1, 1, Origin.NONE));
  }

  /** The one atom that a term is, or that a fact says it equals. */
  private Optional<Atom> constant(Term term) {
    Optional<Atom> own = Algebra.atom(term);
    if (own.isPresent()) {
      return own;
    }
    for (Term fact : context.facts()) {
      if (fact instanceof Term.Compare known
          && known.op() == Term.Compare.Op.EQUAL
          && known.left().arity() == 1
          && known.left().equals(term)
          && Algebra.atom(known.right()).isPresent()) {
        return Algebra.atom(known.right());
      }
    }
    return Optional.empty();
  }

  /** A formula with the parts that are settled folded away; the same object if there are none. */
  public Term simplify(Term formula) {
    if (context.facts().contains(formula)) {
      return Terms.TRUE;
    }
    if (context.facts().contains(Terms.not(formula))) {
      return Terms.FALSE;
    }
    Term result = decide(formula);
    return result.equals(formula) ? formula : Terms.at(formula.origin().span(), result);
  }

  private Term decide(Term formula) {
    if (formula instanceof Term.Not not) {
      return Terms.not(simplify(not.operand()));
    }
    if (formula instanceof Term.Logic logic) {
      return Terms.logic(logic.op(), logic.operands().stream().map(this::simplify).toList());
    }
    if (formula instanceof Term.Conditional node) {
      return Terms.conditional(
          simplify(node.condition()), simplify(node.then()), simplify(node.otherwise()));
    }
    if (formula instanceof Term.Size size) {
      return decideSize(size);
    }
    return formula instanceof Term.Compare compare && compare.left().arity() > 0
        ? decideComparison(compare)
        : formula;
  }

  private Term decideSize(Term.Size size) {
    int least = isSome(size.relation()) ? 1 : 0;
    int most = isLone(size.relation()) ? 1 : Term.Size.UNBOUNDED;
    if (size.max() < least || most < size.min()) {
      return Terms.FALSE;
    }
    return size.min() <= least && most <= size.max() ? Terms.TRUE : size;
  }

  private static Term mirrored(Term.Compare equation) {
    return Terms.equal(/* left= */ equation.right(), /* right= */ equation.left());
  }

  private Term settled(Term relation) {
    return relation instanceof Term.Conditional node
        ? Terms.conditional(simplify(node.condition()), node.then(), node.otherwise())
        : relation;
  }

  private Term decideComparison(Term.Compare compare) {
    Term left = settled(compare.left());
    Term right = settled(compare.right());
    if (!left.equals(compare.left()) || !right.equals(compare.right())) {
      return simplify(Terms.compare(compare.op(), left, right));
    }
    boolean equal = compare.op() == Term.Compare.Op.EQUAL;
    if (equal
        ? left.equals(right) || context.facts().contains(mirrored(compare))
        : within(left, right)) {
      return Terms.TRUE;
    }
    if (equal && context.facts().contains(Terms.not(mirrored(compare)))) {
      return Terms.FALSE;
    }
    if (left.arity() > 1) {
      return compare;
    }
    Optional<Atom> one = constant(left);
    Optional<Atom> other = constant(right);
    if (one.isPresent() && other.isPresent()) {
      return Terms.truth(one.equals(other));
    }
    return isSome(left) && apart(left, right) ? Terms.FALSE : compare;
  }
}
