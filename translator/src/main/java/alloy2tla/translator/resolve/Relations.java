package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.function.Supplier;

/**
 * Drafts the relational operators: the type of each, and what it makes relevant in its operands.
 */
final class Relations {
  private record Split(Type left, Type right) {
    static final Split NOTHING = new Split(Type.INVALID, Type.INVALID);

    Split plus(Type moreLeft, Type moreRight) {
      return new Split(left.merge(moreLeft), right.merge(moreRight));
    }

    Split or(Supplier<Split> other) {
      return left.isRelation() && right.isRelation() ? this : other.get();
    }
  }

  private Relations() {}

  static Draft binary(Operator op, Draft left, Draft right, Span span, Place place) {
    Drafts.requireRelation(left);
    Drafts.requireRelation(right);
    return new Draft.Value(
        type(op, left.type(), right.type(), span),
        left.weight() + right.weight(),
        span,
        relevant -> {
          Split split = split(op, left.type(), right.type(), relevant);
          Typed a = Drafts.set(left, split.left());
          Typed b = Drafts.set(right, split.right());
          Type type = type(op, a.type(), b.type(), span);
          if (!type.hasTuples() && a.type().hasTuples() && b.type().hasTuples()) {
            place.warn(
                Code.ALWAYS_EMPTY,
                span,
                "this is always empty: `"
                    + op.symbol()
                    + "` finds nothing in common between "
                    + a.type()
                    + " and "
                    + b.type());
          }
          return new Typed(term(op, a.term(), b.term(), place.session()), type);
        });
  }

  static Draft arrow(
      Draft left,
      Multiplicity leftCount,
      Multiplicity rightCount,
      Draft right,
      Span span,
      Place place) {
    boolean plain = leftCount == Multiplicity.SET && rightCount == Multiplicity.SET;
    if (plain && !(left instanceof Draft.Constrained) && !(right instanceof Draft.Constrained)) {
      return binary(Operator.PRODUCT, left, right, span, place);
    }
    Drafts.requireRelation(left);
    Drafts.requireRelation(right);
    return new Draft.Constrained(
        type(Operator.PRODUCT, left.type(), right.type(), span),
        left.weight() + right.weight(),
        span,
        relevant -> {
          Split split = split(Operator.PRODUCT, left.type(), right.type(), relevant);
          TypedBound a = side(left, split.left());
          TypedBound b = side(right, split.right());
          return new TypedBound(
              new Bound.Arrow(a.bound(), leftCount, rightCount, b.bound()),
              a.type().product(b.type()));
        });
  }

  /** One side of an arrow with multiplicities, or the items of a {@code seq}. */
  static TypedBound side(Draft draft, Type relevant) {
    TypedBound side = Drafts.bound(draft, relevant);
    if (side.bound() instanceof Bound.Subset subset && subset.multiplicity() != Multiplicity.SET) {
      throw new Fault(
          Code.DECLARATION,
          draft.span(),
          "this multiplicity belongs beside the arrow, outside any brackets");
    }
    return side;
  }

  /** {@code ~r}, {@code ^r} or {@code *r}. */
  static Draft unary(Operator op, Draft operand, Span span, Place place) {
    Drafts.requireRelation(operand);
    return new Draft.Value(
        type(op, operand.type(), span),
        operand.weight(),
        span,
        relevant -> {
          Type pairs = operand.type().withArity(2);
          Type useful =
              op == Operator.TRANSPOSE
                  ? pairs.intersection(relevant.transpose())
                  : onPaths(pairs, relevant);
          Typed value = Drafts.set(operand, useful.hasTuples() ? useful : pairs);
          Type type = type(op, value.type(), span);
          return new Typed(
              op == Operator.TRANSPOSE
                  ? Terms.transpose(value.term())
                  : op == Operator.CLOSURE
                      ? Terms.closure(value.term())
                      : Terms.binary(Term.Binary.Op.STAR, value.term(), place.session().univ()),
              type);
        });
  }

  private static Type type(Operator op, Type operand, Span span) {
    if (!operand.hasArity(2)) {
      throw new Fault(
          Code.TYPE,
          span,
          "`" + op.symbol() + "` needs a binary relation, but is given " + operand);
    }
    return op == Operator.TRANSPOSE
        ? operand.transpose()
        : op == Operator.CLOSURE ? operand.closure() : Type.any(2);
  }

  /** The steps that lie on some path between the two columns of a relevant pair. */
  private static Type onPaths(Type steps, Type relevant) {
    Type paths = steps.closure();
    Type useful = Type.INVALID;
    for (Type ends : relevant.withArity(2).parts()) {
      Type from = ends.firstColumn().merge(ends.firstColumn().join(paths));
      Type to = ends.lastColumn().merge(paths.join(ends.lastColumn()));
      for (Type step : steps.parts()) {
        useful = step.intersects(from.product(to)) ? useful.merge(step) : useful;
      }
    }
    return useful;
  }

  private static Type type(Operator op, Type left, Type right, Span span) {
    Type type =
        switch (op) {
          case JOIN -> left.join(right);
          case PRODUCT -> left.product(right);
          case INTERSECTION -> left.intersection(right);
          case DIFFERENCE -> left.withAritiesOf(right);
          case DOMAIN -> right.restrictFirst(left);
          case RANGE -> left.restrictLast(right);
          default -> left.union(right);
        };
    if (type.isRelation()) {
      return type.limited(span);
    }
    String need =
        switch (op) {
          case JOIN -> "cannot join two sets";
          case DOMAIN -> "needs a set on its left";
          case RANGE -> "needs a set on its right";
          default -> "needs relations of one arity";
        };
    throw new Fault(
        Code.TYPE,
        span,
        "`"
            + op.symbol()
            + "` "
            + need
            + ": the left has the type "
            + left
            + ", and the right "
            + right);
  }

  private static Term term(Operator op, Term left, Term right, Session session) {
    // A meta field is `A$ -> value`, and it is nearly always joined straight back to `A$`.
    if (op == Operator.JOIN
        && right instanceof Term.Binary pair
        && pair.op() == Term.Binary.Op.PRODUCT
        && left instanceof Relation atom
        && session.metaAtoms().containsKey(atom)
        && pair.left().equals(atom)) {
      return pair.right();
    }
    Term.Binary.Op operator = Term.Binary.Op.valueOf(op.name());
    Term folded = Terms.binary(operator, left, right);
    // Each literal is an atom of String, even one in `"a" & none`.
    return folded instanceof Term.Empty && (hasString(left) || hasString(right))
        ? new Term.Binary(operator, left, right, folded.arity())
        : folded;
  }

  private static boolean hasString(Term term) {
    return Parts.any(term, part -> part instanceof Atom atom && atom.kind() == Atom.Kind.STRING);
  }

  private static Split split(Operator op, Type left, Type right, Type relevant) {
    return switch (op) {
      case JOIN ->
          joined(left, right, relevant)
              .or(() -> pairs(left, right, relevant, true))
              .or(() -> pairs(left, right, relevant, false))
              .or(() -> new Split(left, right));
      case PRODUCT -> multiplied(left, right, relevant).or(() -> new Split(left, right));
      case DOMAIN -> {
        Type kept = right.restrictFirst(left).intersection(relevant);
        yield kept.hasTuples()
            ? new Split(kept.firstColumn(), kept)
            : new Split(left.withArity(1), right.withAritiesOf(relevant));
      }
      case RANGE -> {
        Type kept = left.restrictLast(right).intersection(relevant);
        yield kept.hasTuples()
            ? new Split(kept, kept.lastColumn())
            : new Split(left.withAritiesOf(relevant), right.withArity(1));
      }
      case DIFFERENCE -> new Split(relevant, right.intersection(relevant));
      default -> new Split(left.intersection(relevant), right.intersection(relevant));
    };
  }

  /** The tuples of each side whose join is relevant. */
  private static Split joined(Type left, Type right, Type relevant) {
    Split split = Split.NOTHING;
    for (Type a : left.parts()) {
      for (Type b : right.parts()) {
        Type result = a.join(b).intersection(relevant);
        if (result.hasTuples()) {
          Type link = a.lastColumn().intersection(b.firstColumn());
          split =
              split.plus(
                  a.arity() == 1 ? link : result.columns(a.arity() - 1, true).product(link),
                  b.arity() == 1 ? link : link.product(result.columns(b.arity() - 1, false)));
        }
      }
    }
    return split;
  }

  /**
   * The products of each side whose join has a relevant arity and, if {@code meeting}, any tuple.
   */
  private static Split pairs(Type left, Type right, Type relevant, boolean meeting) {
    Split split = Split.NOTHING;
    for (Type a : left.parts()) {
      for (Type b : right.parts()) {
        if (relevant.hasArity(a.arity() + b.arity() - 2)
            && (!meeting || a.lastColumn().intersects(b.firstColumn()))) {
          split = split.plus(a, b);
        }
      }
    }
    return split;
  }

  private static Split multiplied(Type left, Type right, Type relevant) {
    Split split = Split.NOTHING;
    for (int leftArity : left.arities()) {
      for (int rightArity : right.arities()) {
        Type result =
            left.withArity(leftArity).product(right.withArity(rightArity)).intersection(relevant);
        if (result.hasTuples()) {
          split = split.plus(result.columns(leftArity, true), result.columns(rightArity, false));
        }
      }
    }
    return split;
  }
}
