package alloy2tla.translator.lower;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.resolve.Builtins;
import java.util.Collections;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The Analyzer's "prevent overflows": a comparison whose arithmetic overflows takes the value that
 * works against finding a solution. If it reads a variable that ranges over all of {@code Int}
 * universally, it takes the other value, so that the quantifier skips that integer.
 */
final class OverflowGuards {
  private final Overflows overflows;

  OverflowGuards(Universe universe, Map<Relation, Term> constants) {
    this.overflows = new Overflows(universe, constants.getOrDefault(Builtins.INT, Terms.NONE));
  }

  Term guarded(Term term) {
    return new Guard(true, Set.of()).rewrite(term);
  }

  private final class Guard extends Rewriter {
    private final boolean positive;
    private final Set<Variable> universal;

    Guard(boolean positive, Set<Variable> universal) {
      this.positive = positive;
      this.universal = universal;
    }

    @Override
    public Term rewrite(Term term) {
      if (!Parts.any(term, Overflows::canOverflow)) {
        return term;
      }
      Term exposed = Substitution.exposed(term);
      Term result = exposed.accept(this);
      if (exposed instanceof Term.Compare
          || exposed instanceof Term.Size
          || exposed instanceof Term.Conforms) {
        for (Term operand : Parts.of(result)) {
          boolean skipped = !Collections.disjoint(Reads.of(operand).freeVariables(), universal);
          Term overflow = overflows.in(operand);
          result =
              positive == skipped
                  ? Terms.or(result, overflow)
                  : Terms.and(result, Terms.not(overflow));
        }
      }
      return result;
    }

    @Override
    public Term not(Term.Not node) {
      return Terms.not(new Guard(!positive, universal).rewrite(node.operand()));
    }

    @Override
    public Term logic(Term.Logic node) {
      return node.op() == Term.Logic.Op.IMPLIES
          ? rewrite(Terms.or(Terms.not(node.operands().get(0)), node.operands().get(1)))
          : super.logic(node);
    }

    @Override
    public Term quantified(Term.Quantified node) {
      if (node.op() == Term.Quantified.Op.NO) {
        return rewrite(Terms.all(node.bindings(), Terms.not(node.body())));
      }
      Set<Variable> inner = new HashSet<>(universal);
      if (node.op() == (positive ? Term.Quantified.Op.ALL : Term.Quantified.Op.SOME)) {
        node.bindings().stream()
            .filter(each -> each.bound().equals(Bound.one(Builtins.INT)))
            .forEach(each -> inner.add(each.variable()));
      }
      return Terms.at(
          node.origin().span(),
          Terms.quantified(
              node.op(),
              bindings(node.bindings()),
              new Guard(positive, inner).rewrite(node.body())));
    }
  }
}
