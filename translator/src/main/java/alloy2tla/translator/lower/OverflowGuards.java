package alloy2tla.translator.lower;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.resolve.Builtins;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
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

  private static boolean mayBeAnAction(Term.Call call) {
    Definition.Kind kind = call.definition().kind();
    return call.sort() == Sort.FORMULA
        && Reads.of(call).hasPrime()
        && (kind == Definition.Kind.USER || kind == Definition.Kind.ACTION);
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
      if (term instanceof Term.Call call && mayBeAnAction(call)) {
        return guardedCall(call);
      }
      Term exposed = Substitution.exposed(term);
      Term result = exposed.accept(this);
      if (exposed instanceof Term.Compare
          || exposed instanceof Term.Size
          || exposed instanceof Term.Conforms) {
        for (Term operand : Parts.of(result)) {
          boolean skipped = isUniversal(operand);
          Term overflow = overflows.in(operand);
          result =
              positive == skipped
                  ? Terms.or(result, overflow)
                  : Terms.and(result, Terms.not(overflow));
        }
      }
      return result;
    }

    /** A call of a guarded copy, so that reports can still name the steps that it takes. */
    private Term guardedCall(Term.Call call) {
      Definition called = call.definition();
      List<Variable> parameters = new ArrayList<>(called.parameters());
      List<Term> arguments = new ArrayList<>(call.arguments());
      Map<Variable, Term> inlined = new HashMap<>();
      for (int i = 0; i < arguments.size(); i++) {
        Term argument = arguments.get(i);
        if (Parts.any(argument, Overflows::canOverflow) || isUniversal(argument)) {
          inlined.put(parameters.get(i), argument);
        }
      }
      Term body = rewrite(Substitution.apply(called.body(), inlined));
      Map<Variable, Variable> passed = new HashMap<>();
      for (Variable free : Reads.of(body).freeVariables()) {
        if (!called.parameters().contains(free)) {
          Variable parameter = Variable.alias(free.name(), free.sort(), free.arity());
          passed.put(free, parameter);
          parameters.add(parameter);
          arguments.add(free);
        }
      }
      Definition copy =
          new Definition(
              called.name(),
              called.title(),
              called.kind(),
              parameters,
              Substitution.apply(body, passed),
              called.span());
      return new Term.Call(copy, arguments, call.origin());
    }

    private boolean isUniversal(Term term) {
      return !Collections.disjoint(Reads.of(term).freeVariables(), universal);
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
