package alloy2tla.translator.core;

import java.util.HashMap;
import java.util.Map;

/** Replaces variables by terms. Every binder on the way is renewed, so that nothing is captured. */
public final class Substitution extends Rewriter {
  private final Map<Variable, Term> values;

  private Substitution(Map<Variable, ? extends Term> values) {
    this.values = new HashMap<>(values);
  }

  public static Term apply(Term term, Map<Variable, ? extends Term> values) {
    return new Substitution(values).rewrite(term);
  }

  public static Bound apply(Bound bound, Map<Variable, ? extends Term> values) {
    return new Substitution(values).rewrite(bound);
  }

  /** The body of a call, with its arguments in place. */
  public static Term unfold(Term.Call call) {
    Map<Variable, Term> arguments = new HashMap<>();
    for (int i = 0; i < call.arguments().size(); i++) {
      arguments.put(call.definition().parameters().get(i), call.arguments().get(i));
    }
    return Terms.at(call.origin().span(), apply(call.definition().body(), arguments));
  }

  /** The body of a {@code let}, with its value in place. */
  public static Term unfold(Term.Let let) {
    return apply(let.body(), Map.of(let.variable(), let.value()));
  }

  /** A term with the calls and {@code let}s at its root unfolded. */
  public static Term exposed(Term term) {
    if (term instanceof Term.Call call) {
      return exposed(unfold(call));
    }
    return term instanceof Term.Let let ? exposed(unfold(let)) : term;
  }

  @Override
  public Term rewrite(Term term) {
    boolean binds =
        term instanceof Term.Quantified
            || term instanceof Term.Comprehension
            || term instanceof Term.Sum
            || term instanceof Term.Let
            || term instanceof Term.Conforms;
    return term.accept(binds ? new Substitution(values) : this);
  }

  @Override
  public Term variable(Variable node) {
    return values.getOrDefault(node, node);
  }

  @Override
  public Term let(Term.Let node) {
    Term value = rewrite(node.value());
    return new Term.Let(renew(node.variable()), value, rewrite(node.body()));
  }

  @Override
  protected Variable bind(Variable variable, Bound bound) {
    return renew(variable);
  }

  private Variable renew(Variable variable) {
    Variable fresh = variable.fresh();
    values.put(variable, fresh);
    return fresh;
  }
}
