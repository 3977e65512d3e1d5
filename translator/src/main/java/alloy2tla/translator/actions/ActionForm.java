package alloy2tla.translator.actions;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.logic.Members;
import java.util.List;
import java.util.Optional;

/**
 * Respells the parts of a formula that choose among actions as disjunctions and {@code some}, with
 * the same meaning. Only parts with a prime change, and definitions stay definitions.
 */
final class ActionForm extends DeepRewriter {
  private final Members members;
  private final Cases cases;

  ActionForm(Universe universe, Partitions partitions) {
    this.members = new Members(new Bounds(universe), ActionForm::hasStepCondition);
    this.cases = new Cases(partitions);
  }

  /** Whether a comprehension or conditional depends on what the step does. */
  private static boolean hasStepCondition(Term set) {
    return Reads.of(set instanceof Term.Conditional node ? node.condition() : set).hasPrime();
  }

  /** {@code some events} and {@code no events}. */
  @Override
  public Term size(Term.Size node) {
    boolean some = node.min() == 1 && node.max() == Term.Size.UNBOUNDED;
    if (!some && (node.min() > 0 || node.max() > 0)) {
      return super.size(node);
    }
    return opened(node.relation(), node)
        .map(formula -> some ? formula : Terms.not(formula))
        .orElseGet(() -> super.size(node));
  }

  /** {@code Upload in events}. */
  @Override
  public Term compare(Term.Compare node) {
    boolean member =
        node.op() == Term.Compare.Op.IN
            && (node.left() instanceof Atom
                || (node.left() instanceof Variable variable && variable.isAtom()));
    return member
        ? opened(Terms.intersection(node.left(), node.right()), node)
            .orElseGet(() -> super.compare(node))
        : super.compare(node);
  }

  private Optional<Term> opened(Term set, Term literal) {
    return Optional.of(set)
        .filter(each -> Reads.of(each).hasPrime())
        .flatMap(members::some)
        .map(formula -> Terms.at(literal.origin().span(), rewrite(formula)));
  }

  /** {@code some op: Op, x: X | op = Add implies add[x] else ...}. */
  @Override
  public Term quantified(Term.Quantified node) {
    Term term = super.quantified(node);
    if (term instanceof Term.Quantified some
        && some.op() == Term.Quantified.Op.SOME
        && some.bindings().stream().anyMatch(each -> cases.isWorthExpanding(each, some.body()))
        && areIndependent(some.bindings())
        && Reads.of(some).hasPrime()
        && Reads.of(some).isAboutOneStep()) {
      return Terms.at(some.origin().span(), cases.exists(some.bindings(), some.body()));
    }
    return term;
  }

  private static boolean areIndependent(List<Binding> bindings) {
    return bindings.stream()
        .map(each -> Reads.of(each.bound()))
        .noneMatch(reads -> bindings.stream().map(Binding::variable).anyMatch(reads::has));
  }
}
