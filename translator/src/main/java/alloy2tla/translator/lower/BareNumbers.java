package alloy2tla.translator.lower;

import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;

/**
 * Numbers under {@code 0 Int}, where none has an atom. They can still be computed, compared and
 * passed to a call, but as a set each is empty.
 */
final class BareNumbers extends DeepRewriter {
  @Override
  public Term box(Term.Box node) {
    return Terms.NONE;
  }

  @Override
  public Term unbox(Term.Unbox node) {
    return Substitution.exposed(node.set()) instanceof Term.Box box
        ? rewrite(box.number())
        : super.unbox(node);
  }

  @Override
  public Term compare(Term.Compare node) {
    return node.op() == Term.Compare.Op.EQUAL
            && Substitution.exposed(node.left()) instanceof Term.Box left
            && Substitution.exposed(node.right()) instanceof Term.Box right
        ? super.compare(new Term.Compare(node.op(), left.number(), right.number(), node.origin()))
        : super.compare(node);
  }

  @Override
  public Term call(Term.Call node) {
    return node.arguments().stream().anyMatch(BareNumbers::hasBox)
        ? rewrite(Substitution.unfold(node))
        : super.call(node);
  }

  @Override
  public Term let(Term.Let node) {
    return hasBox(node.value()) ? rewrite(Substitution.unfold(node)) : super.let(node);
  }

  private static boolean hasBox(Term term) {
    return Parts.any(term, Term.Box.class::isInstance);
  }
}
