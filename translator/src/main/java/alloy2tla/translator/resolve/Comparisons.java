package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;

/** Resolves {@code in}, {@code =} and the comparisons of numbers. */
final class Comparisons {
  private Comparisons() {}

  static Term resolve(Expr.Binary node, Place place) {
    Draft left = place.draft(node.left());
    Draft right =
        node.op() == Operator.IN
            ? Binders.draftBound(node.right(), place)
            : place.draft(node.right());
    return switch (node.op()) {
      case LESS -> Terms.compare(Term.Compare.Op.LESS, Drafts.number(left), Drafts.number(right));
      case AT_MOST ->
          Terms.compare(Term.Compare.Op.AT_MOST, Drafts.number(left), Drafts.number(right));
      case GREATER ->
          Terms.compare(Term.Compare.Op.LESS, Drafts.number(right), Drafts.number(left));
      case AT_LEAST ->
          Terms.compare(Term.Compare.Op.AT_MOST, Drafts.number(right), Drafts.number(left));
      case EQUAL -> equal(node, left, right, place);
      case NOT_IN -> Terms.not(in(node, left, right, place));
      default -> in(node, left, right, place);
    };
  }

  private static Term equal(Expr.Binary node, Draft left, Draft right, Place place) {
    if (left.type().isFormula() && right.type().isFormula() && !left.type().isRelation()) {
      throw new Fault(Code.TYPE, node.span(), "`=` compares relations: for formulas write `iff`");
    }
    requireComparable(node, left, right);
    Type common = left.type().intersection(right.type());
    Typed a =
        Drafts.relation(
            left, common.hasTuples() ? common : left.type().withAritiesOf(right.type()));
    Typed b =
        Drafts.relation(
            right, common.hasTuples() ? common : right.type().withAritiesOf(left.type()));
    check(node, a.type(), b.type(), place);
    // Two numbers are equal just if their sets are. A set is never summed here.
    boolean numbers = a.term().sort() == Sort.NUMBER && b.term().sort() == Sort.NUMBER;
    return numbers
        ? Terms.equal(a.term(), b.term())
        : Terms.equal(Drafts.boxed(a).term(), Drafts.boxed(b).term());
  }

  private static Term in(Expr.Binary node, Draft left, Draft right, Place place) {
    requireComparable(node, left, right);
    if (node.op() == Operator.NOT_IN && right instanceof Draft.Constrained) {
      throw new Fault(
          Code.DECLARATION,
          right.span(),
          "a multiplicity cannot follow `not in`: write `not (x in ...)`");
    }
    Type candidates = left.type().withAritiesOf(right.type());
    Typed member = Drafts.set(left, candidates);
    TypedBound bound = Drafts.bound(right, right.type().intersection(candidates));
    check(node, member.type(), bound.type(), place);
    return bound.bound() instanceof Bound.Subset subset && subset.multiplicity() == Multiplicity.SET
        ? Terms.in(member.term(), subset.of())
        : Terms.conforms(member.term(), bound.bound());
  }

  private static void requireComparable(Expr.Binary node, Draft left, Draft right) {
    Drafts.requireRelation(left);
    Drafts.requireRelation(right);
    requireOneArity(node, left.type(), right.type());
  }

  private static void check(Expr.Binary node, Type left, Type right, Place place) {
    requireOneArity(node, left, right);
    if (left.hasTuples() && right.hasTuples() && !left.intersects(right)) {
      place.warn(
          Code.ALWAYS_EMPTY,
          node.span(),
          "the sides of `"
              + node.op().symbol()
              + "` never share a tuple: the left has the type "
              + left
              + ", and the right "
              + right);
    }
  }

  private static void requireOneArity(Expr.Binary node, Type left, Type right) {
    if (!left.sharesArity(right)) {
      throw new Fault(
          Code.TYPE,
          node.span(),
          "`"
              + node.op().symbol()
              + "` needs relations of one arity: the left has the type "
              + left
              + ", and the right "
              + right);
    }
  }
}
