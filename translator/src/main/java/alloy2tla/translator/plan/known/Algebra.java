package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Term.Binary.Op;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Small matchers and builders for relational terms. */
public final class Algebra {
  private static final int SMALL_NODES = 80;

  private Algebra() {}

  /** The term as an application of an operator, or null if it is not one. */
  public static Term.@Nullable Binary as(Op op, Term term) {
    return term instanceof Term.Binary binary && binary.op() == op ? binary : null;
  }

  /** Whether a formula is {@code no e}. */
  public static boolean isNo(Term formula) {
    return formula instanceof Term.Size size && size.min() == 0 && size.max() == 0;
  }

  /** Whether a formula is {@code some e}. */
  static boolean isSome(Term formula) {
    return formula instanceof Term.Size size
        && size.min() == 1
        && size.max() == Term.Size.UNBOUNDED;
  }

  public static Term substitute(Term term, Variable variable, Term value) {
    return Substitution.apply(term, Map.of(variable, value));
  }

  /** A term with each occurrence of a part replaced. Nothing in it may bind what they read. */
  static Term replace(Term term, Term part, Term by) {
    return new Rewriter() {
      @Override
      public Term rewrite(Term node) {
        if (node.equals(part)) {
          return by;
        }
        return Vocabulary.isLeaf(node) ? node : super.rewrite(node);
      }
    }.rewrite(term);
  }

  /** A relation with one row replaced, in the form that is printed as {@code EXCEPT}. */
  public static Term withRow(Term relation, Term owner, Term row) {
    return Terms.union(
        Terms.difference(relation, Terms.binary(Op.DOMAIN, owner, relation)),
        Terms.product(owner, row));
  }

  /** A conditional of any sort, as connectives where a branch is constant. */
  public static Term cases(Term condition, Term then, Term otherwise) {
    if (then.equals(otherwise)) {
      return then;
    }
    if (then instanceof Term.Truth truth) {
      return truth.value()
          ? Terms.or(condition, otherwise)
          : Terms.and(Terms.not(condition), otherwise);
    }
    if (otherwise instanceof Term.Truth truth) {
      return truth.value() ? Terms.implies(condition, then) : Terms.and(condition, then);
    }
    return Terms.conditional(condition, then, otherwise);
  }

  /**
   * The one atom that a term names. A symmetric pool is never one, since the .cfg gives its size.
   */
  public static Optional<Atom> atom(Term term) {
    if (term instanceof Pool pool && pool.size() == 1 && pool.kind() != Pool.Kind.SYMMETRIC) {
      return Optional.of(pool.atoms().get(0));
    }
    return term instanceof Atom atom ? Optional.of(atom) : Optional.empty();
  }

  /** Whether a term is short enough to copy, with the definitions that it calls. */
  public static boolean isSmall(Term term) {
    int[] seen = {0};
    return !Parts.any(term, part -> ++seen[0] > SMALL_NODES);
  }

  /** The set that a binding of an atom ranges over. */
  public static Term range(Binding binding) {
    return ((Bound.Subset) binding.bound()).of();
  }
}
