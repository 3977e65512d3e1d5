package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.Members;
import java.util.List;
import java.util.Optional;

/**
 * Rewrites a comparison or a size that reads unknowns so that they show: calls are unfolded, {@code
 * no a + b} is two literals, {@code a->b in r} is {@code b in a.r}, and {@code some {x: S | F}} is
 * a quantifier.
 */
final class Literals {
  private final Context context;
  private final Prover prover;

  Literals(Context context) {
    this.context = context;
    this.prover = context.prover();
  }

  /** An equivalent formula that is one step simpler, or an equal one. */
  Term simplified(Term literal) {
    Term term = literal.accept(new Opener());
    if (term instanceof Term.Size size) {
      return size(size);
    }
    if (!(term instanceof Term.Compare compare) || compare.left().arity() == 0) {
      return term;
    }
    return compare.op() == Term.Compare.Op.EQUAL ? equation(compare) : inclusion(compare);
  }

  private Term size(Term.Size size) {
    Term relation = size.relation();
    boolean some = Algebra.isSome(size);
    Optional<Term> member =
        new Members(context.bounds(), set -> !context.isKnown(set)).some(relation);
    if (size.min() == 1 && size.max() == 1 && member.isPresent() && isStep(relation)) {
      return Terms.and(member.get(), Terms.size(relation, 0, 1));
    }
    if (!some && !Algebra.isNo(size)) {
      return size;
    }
    Optional<Term> nonEmpty = nonEmpty(relation).or(() -> member);
    if (nonEmpty.isPresent()) {
      return some ? nonEmpty.get() : Terms.not(nonEmpty.get());
    }
    Optional<Term> only =
        context
            .boundOf(relation)
            .map(context.bounds()::upper)
            .filter(upper -> context.isKnown(upper) && prover.isAtom(upper));
    return some && only.isPresent() ? Terms.equal(relation, only.get()) : size;
  }

  private static boolean isStep(Term term) {
    return Reads.of(term).hasPrime();
  }

  private Optional<Term> nonEmpty(Term relation) {

    if (relation instanceof Term.Conditional node) {
      return Optional.of(
          Algebra.cases(node.condition(), Terms.some(node.then()), Terms.some(node.otherwise())));
    }
    return Optional.ofNullable(Algebra.as(Op.UNION, relation))
        .map(union -> Terms.or(Terms.some(union.left()), Terms.some(union.right())));
  }

  private Term equation(Term.Compare node) {
    Term left = node.left();
    Term right = node.right();
    if (context.isKnown(left) && !context.isKnown(right)) {
      return Terms.equal(/* left= */ right, /* right= */ left);
    }
    if (right instanceof Term.Empty) {
      return Terms.no(left);
    }
    if (left instanceof Term.Unary unary
        && unary.op() == Term.Unary.Op.TRANSPOSE
        && context.isKnown(right)) {
      return Terms.equal(unary.operand(), Terms.transpose(right));
    }
    return node;
  }

  private Term inclusion(Term.Compare node) {
    Term left = node.left();
    Term right = node.right();
    Term.Binary union = Algebra.as(Op.UNION, left);
    if (union != null && !context.isKnown(left)) {
      return Terms.and(Terms.in(union.left(), right), Terms.in(union.right(), right));
    }
    if (right instanceof Term.Empty) {
      return Terms.no(left);
    }
    return context.isKnown(left) ? membership(left, right).orElse(node) : node;
  }

  private Optional<Term> membership(Term member, Term relation) {
    Term.Binary tuple = Algebra.as(Op.PRODUCT, member);
    if (tuple != null
        && tuple.left().arity() > 1
        && tuple.left() instanceof Term.Binary inner
        && inner.op() == Op.PRODUCT) {
      return membership(
          new Term.Binary(
              Op.PRODUCT,
              inner.left(),
              Terms.product(inner.right(), tuple.right()),
              member.arity()),
          relation);
    }
    if (tuple != null && prover.isAtom(tuple.left())) {
      return Optional.of(Terms.in(tuple.right(), Terms.join(tuple.left(), relation)));
    }
    if (!prover.isAtom(member)) {
      return Optional.empty();
    }
    if (relation instanceof Term.Comprehension node) {
      Binding binding = node.bindings().get(0);
      return Optional.of(
          Terms.and(
              Terms.in(member, Algebra.range(binding)),
              Algebra.substitute(node.body(), binding.variable(), member)));
    }
    return Optional.of(new RowAlgebra(context).holds(relation, member));
  }

  /** Unfolds the parts of an expression that read unknowns. Formulas inside it stay folded. */
  private final class Opener extends Rewriter {
    @Override
    public Term rewrite(Term term) {
      if (term.sort() == Sort.FORMULA || context.isKnown(term)) {
        return term;
      }
      Term root = context.root(term);
      return Vocabulary.isLeaf(root) ? root : root.accept(this);
    }

    @Override
    public Term binary(Term.Binary node) {
      Term left = rewrite(node.left());
      Term right = rewrite(node.right());
      if (node.op() == Op.DOMAIN && context.isKnown(left) && prover.ownedBy(right, left)) {
        return right;
      }
      return node.op() == Op.JOIN ? join(left, right) : Terms.binary(node.op(), left, right);
    }

    private Term join(Term left, Term right) {
      if (left.arity() == 1
          && right instanceof Term.Unary unary
          && unary.op() == Term.Unary.Op.TRANSPOSE) {
        return Terms.join(unary.operand(), left);
      }
      if (left instanceof Term.Comprehension node && right.arity() == 1 && !context.isKnown(left)) {
        List<Binding> kept = node.bindings().subList(0, node.arity() - 1);
        Binding last = node.bindings().get(kept.size());
        Term body = Terms.and(prover.simplify(Terms.in(last.variable(), right)), node.body());
        return new Term.Comprehension(kept, Terms.exists(List.of(last), body));
      }
      Term.Binary chain = Algebra.as(Op.JOIN, right);
      if (chain != null
          && left.arity() == 1
          && chain.left().arity() > 1
          && !context.isKnown(chain.left())) {
        return join(join(left, chain.left()), chain.right());
      }
      return Terms.join(left, right);
    }
  }
}
