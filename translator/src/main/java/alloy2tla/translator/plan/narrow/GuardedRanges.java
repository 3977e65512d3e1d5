package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Context;
import java.util.ArrayList;
import java.util.List;

/**
 * Narrows the ranges of nested variables by their guards, also in formulas that are only tested:
 * under {@code all g: Guest, k: Key | enter[g, k] implies ...}, k need range only over {@code
 * g.cards}.
 */
public final class GuardedRanges extends DeepRewriter {
  private final Gains gains = new Gains();
  private final Context context;

  /** No range will read what the context does not know. */
  public GuardedRanges(Context context) {
    this.context = context;
  }

  @Override
  public Term quantified(Term.Quantified node) {
    Term rewritten = super.quantified(node);
    // The planner narrows a step's existentials itself, alternative by alternative.
    if (!(rewritten instanceof Term.Quantified inner)
        || (inner.op() == Term.Quantified.Op.SOME && !context.isKnown(inner))) {
      return rewritten;
    }
    Term guard = inner.body();
    if (inner.op() == Term.Quantified.Op.ALL) {
      List<Term> excuses =
          Terms.is(Term.Logic.Op.IMPLIES, guard)
              ? List.of(Terms.not(Parts.of(guard).get(0)))
              : Terms.disjuncts(guard);
      guard = Terms.and(excuses.stream().map(Terms::not).toList());
    }
    return new Term.Quantified(
        inner.op(), narrowed(inner.bindings(), guard), inner.body(), inner.origin());
  }

  @Override
  public Term comprehension(Term.Comprehension node) {
    Term.Comprehension inner = (Term.Comprehension) super.comprehension(node);
    return new Term.Comprehension(narrowed(inner.bindings(), inner.body()), inner.body());
  }

  /**
   * The first variable keeps the range that was written: narrowing it saves no more than it costs.
   */
  private List<Binding> narrowed(List<Binding> bindings, Term guard) {
    List<Binding> result = new ArrayList<>();
    Context outer = context;
    for (Binding binding : bindings) {
      Term below = Terms.exists(bindings.subList(result.size() + 1, bindings.size()), guard);
      boolean narrows = !result.isEmpty() && binding.variable().isAtom();
      result.add(
          narrows
                  && new VariableRange(binding.variable(), binding.bound(), below, gains, outer)
                          .range(below)
                      instanceof Domain.Atoms atoms
              ? Binding.of(binding.variable(), atoms.set())
              : binding);
      outer = outer.with(binding.variable(), binding.bound());
    }
    return result;
  }
}
