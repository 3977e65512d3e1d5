package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Variable;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Proves that one relation lies within another, or apart from it, from the declarations and the
 * facts at a point of a plan. A false answer means only that no proof was found.
 */
public final class Inclusion {
  /** How many facts a proof may chain; facts may form cycles. */
  private static final int HOPS = 2;

  private final Context context;
  private final int hops;

  public Inclusion(Context context) {
    this(context, HOPS);
  }

  private Inclusion(Context context, int hops) {
    this.context = context;
    this.hops = hops;
  }

  boolean within(Term relation, Term outer) {
    Term term = context.root(relation);
    Term cover = context.root(outer);
    if (relation.equals(outer) || term instanceof Term.Empty || term.equals(cover)) {
      return true;
    }
    if (cover instanceof Term.Binary node && coveredBy(term, node)) {
      return true;
    }
    if (term.arity() == 1) {
      return columnWithin(term, 0, cover);
    }
    return term instanceof Term.Binary node
        ? partsWithin(node, cover)
        : uppers(term).anyMatch(upper -> within(upper, cover));
  }

  private boolean coveredBy(Term term, Term.Binary cover) {
    return switch (cover.op()) {
      case UNION -> term.arity() > 1 && (within(term, cover.left()) || within(term, cover.right()));
      case INTERSECTION -> within(term, cover.left()) && within(term, cover.right());
      case DIFFERENCE -> within(term, cover.left()) && apart(term, cover.right());
      case PRODUCT -> columnsWithin(term, 0, cover);
      case OVERRIDE, JOIN, DOMAIN, RANGE, STAR -> false;
    };
  }

  private boolean columnsWithin(Term term, int first, Term cover) {
    if (cover.arity() == 1) {
      return columnWithin(term, first, cover);
    }
    Term.Binary product = Algebra.as(Op.PRODUCT, context.root(cover));
    return product != null
        && columnsWithin(term, first, product.left())
        && columnsWithin(term, first + product.left().arity(), product.right());
  }

  private boolean partsWithin(Term.Binary node, Term cover) {
    return switch (node.op()) {
      case UNION, OVERRIDE -> within(node.left(), cover) && within(node.right(), cover);
      case INTERSECTION -> within(node.left(), cover) || within(node.right(), cover);
      case DIFFERENCE, RANGE -> within(node.left(), cover);
      case DOMAIN -> within(node.right(), cover);
      case JOIN, PRODUCT, STAR -> false;
    };
  }

  /** Whether each atom in a column of a relation is in a set. */
  boolean columnWithin(Term relation, int column, Term set) {
    Term term = context.root(relation);
    Term cover = context.root(set);
    if (term instanceof Term.Empty || (term.arity() == 1 && isPartOf(term, cover))) {
      return true;
    }
    if (byForm(term, column, cover)) {
      return true;
    }
    if (term.arity() == 1
        && context
            .prover()
            .looseBound(term)
            .filter(bound -> within(context.bounds().upper(bound), cover))
            .isPresent()) {
      return true;
    }
    return term.arity() == 1
        ? byFacts(term, cover)
        : uppers(term).anyMatch(upper -> columnWithin(upper, column, cover));
  }

  private Stream<Term> uppers(Term term) {
    return context.boundOf(term).map(context.bounds()::upper).stream();
  }

  private boolean isPartOf(Term term, Term cover) {
    if (cover instanceof Pool pool) {
      return term.equals(pool)
          || (term instanceof Atom atom && pool.atoms().contains(atom))
          || (term instanceof Term.Box && pool.kind() == Pool.Kind.INTEGERS);
    }
    if (Algebra.atom(term).filter(cover::equals).isPresent()) {
      return true;
    }
    Term.Binary union = Algebra.as(Op.UNION, cover);
    return term.equals(cover)
        || (union != null
            && (isPartOf(term, context.root(union.left()))
                || isPartOf(term, context.root(union.right()))));
  }

  private boolean byForm(Term term, int column, Term cover) {
    if (term instanceof Term.Binary node) {
      return byOperator(node, column, cover);
    }
    if (term instanceof Term.Unary node) {
      int from = node.op() == Term.Unary.Op.CLOSURE ? column : node.operand().arity() - 1 - column;
      return columnWithin(node.operand(), Math.max(from, 0), cover);
    }
    if (term instanceof Term.Conditional node) {
      return columnWithin(node.then(), column, cover)
          && columnWithin(node.otherwise(), column, cover);
    }
    if (term instanceof Term.Comprehension node) {
      return within(Algebra.range(node.bindings().get(column)), cover);
    }
    return term instanceof Term.Successor order && within(order.pool(), cover);
  }

  private boolean byOperator(Term.Binary node, int column, Term cover) {
    Term left = node.left();
    Term right = node.right();
    int split = left.arity();
    return switch (node.op()) {
      case UNION, OVERRIDE ->
          columnWithin(left, column, cover) && columnWithin(right, column, cover);
      case INTERSECTION -> columnWithin(left, column, cover) || columnWithin(right, column, cover);
      case DIFFERENCE -> columnWithin(left, column, cover);
      case PRODUCT ->
          column < split
              ? columnWithin(left, column, cover)
              : columnWithin(right, column - split, cover);
      case JOIN ->
          column < split - 1
              ? columnWithin(left, column, cover)
              : columnWithin(right, column - split + 2, cover);
      case DOMAIN -> columnWithin(right, column, cover) || (column == 0 && within(left, cover));
      case RANGE ->
          columnWithin(left, column, cover) || (column == split - 1 && within(right, cover));
      case STAR -> within(right, cover) && columnWithin(left, column, cover);
    };
  }

  private boolean byFacts(Term term, Term cover) {
    if (hops == 0) {
      return false;
    }
    Inclusion next = new Inclusion(context, hops - 1);
    for (Term fact : context.facts()) {
      if (fact instanceof Term.Compare known && known.left().arity() == 1) {
        boolean equal = known.op() == Term.Compare.Op.EQUAL;
        if ((isPartOf(term, context.root(known.left())) && next.within(known.right(), cover))
            || (equal
                && isPartOf(term, context.root(known.right()))
                && next.within(known.left(), cover))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether two relations have no tuple in common. */
  boolean apart(Term one, Term other) {
    Term left = context.root(one);
    Term right = context.root(other);
    if (left instanceof Atom && right instanceof Atom) {
      return !left.equals(right);
    }
    return excludes(left, right)
        || excludes(right, left)
        || (left.arity() == 1 && Collections.disjoint(pools(left), pools(right)));
  }

  private boolean excludes(Term term, Term other) {
    if (term instanceof Term.Binary node) {
      return switch (node.op()) {
        case UNION -> apart(node.left(), other) && apart(node.right(), other);
        case INTERSECTION ->
            excludes(context.root(node.left()), other)
                || excludes(context.root(node.right()), other);
        case DIFFERENCE ->
            within(other, node.right()) || excludes(context.root(node.left()), other);
        case OVERRIDE, JOIN, PRODUCT, DOMAIN, RANGE, STAR -> false;
      };
    }
    return term instanceof Term.Empty
        || uppers(term).anyMatch(upper -> excludes(context.root(upper), other));
  }

  /** The pools that the atoms of a set may come from. */
  public Set<Pool> pools(Term set) {
    Term upper = set instanceof Variable ? uppers(set).findFirst().orElse(set) : set;
    return context.vocabulary().shapes().columns(upper).get(0);
  }
}
