package alloy2tla.translator.lower;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.resolve.Builtins;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Rules out the solutions that depend on an overflow. An expression is <i>undefined</i> if its
 * arithmetic overflows, or if that leaves a condition or a member of a comprehension in doubt. A
 * formula on an undefined expression takes the value that works against a solution: false at
 * positive polarity, and true at negative.
 *
 * <p>As in the Analyzer, {@code all n: Int} skips an {@code n} that makes an expression undefined:
 * the formula takes the other value. Of the variables over {@code Int} that the expression reads,
 * the innermost decides this.
 */
final class OverflowGuards {
  /** A variable that ranges over all of {@code Int}. */
  private record IntVariable(Variable variable, boolean universal) {}

  private final Overflows overflows;
  private final Guard outermost = new Guard(true, List.of());

  OverflowGuards(Universe universe) {
    this.overflows = new Overflows(universe);
  }

  /** Guarding copies subterms, so the variables that they bind are renewed. */
  Term guarded(Term term) {
    return isSafe(term) ? term : Substitution.apply(outermost.rewrite(term), Map.of());
  }

  Bound guarded(Bound bound) {
    return outermost.rewrite(bound);
  }

  /** That the bound of a field is defined for each owner. */
  Term isDefined(Bound.Rows field) {
    return Terms.all(field.owner(), field.owners(), Terms.not(undefined(Parts.of(field.row()))));
  }

  private boolean isSafe(Term term) {
    return !Parts.any(term, overflows::canOverflow);
  }

  /** Unfolds the root. As in the Analyzer, a union leaves out a literal that is out of range. */
  private Term exposed(Term term) {
    Term root = Substitution.exposed(term);
    if (root instanceof Term.Binary union && union.op() == Term.Binary.Op.UNION) {
      Term left = exposed(union.left());
      Term right = exposed(union.right());
      return isOutOfRange(left) ? right : isOutOfRange(right) ? left : Terms.union(left, right);
    }
    return root;
  }

  private boolean isOutOfRange(Term set) {
    return set instanceof Term.Box box
        && box.number() instanceof Term.Literal literal
        && overflows.canOverflow(literal);
  }

  private Term undefined(List<Term> expressions) {
    return Terms.or(expressions.stream().map(this::undefined).toList());
  }

  private Term undefined(Term expression) {
    if (isSafe(expression)) {
      return Terms.FALSE;
    }
    Term term = exposed(expression);
    if (term instanceof Term.Conditional node) {
      Term condition = guarded(node.condition());
      return Terms.or(
          inDoubt(List.of(), node.condition()),
          Terms.and(condition, undefined(node.then())),
          Terms.and(Terms.not(condition), undefined(node.otherwise())));
    }
    if (term instanceof Term.Primed node) {
      return Terms.primed(undefined(node.operand()));
    }
    if (term instanceof Term.Comprehension node) {
      return forSome(node.bindings(), inDoubt(node.bindings(), node.body()));
    }
    Term below =
        term instanceof Term.Sum sum
            ? forSome(sum.bindings(), undefined(sum.body()))
            : undefined(Parts.of(term));
    return Terms.or(below, overflows.of(term.accept(outermost)));
  }

  /** That a bound is undefined, or that some values of the variables meet a condition. */
  private Term forSome(List<Binding> bindings, Term condition) {
    if (bindings.isEmpty()) {
      return condition;
    }
    Binding first = bindings.get(0);
    return Terms.or(
        undefined(Parts.of(first.bound())),
        Terms.exists(
            List.of(new Binding(first.variable(), guarded(first.bound()))),
            forSome(bindings.subList(1, bindings.size()), condition)));
  }

  /**
   * That an overflow leaves a formula neither true nor false. One that comes from a variable over
   * {@code Int} among the bindings only leaves that integer out.
   */
  private Term inDoubt(List<Binding> bindings, Term formula) {
    return isSafe(formula)
        ? Terms.FALSE
        : Terms.and(
            new Guard(false, List.of()).under(bindings, false).rewrite(formula),
            Terms.not(outermost.under(bindings, false).rewrite(formula)));
  }

  private static boolean mayBeAnAction(Term.Call call) {
    Definition.Kind kind = call.definition().kind();
    return call.sort() == Sort.FORMULA
        && Reads.of(call).hasPrime()
        && (kind == Definition.Kind.USER || kind == Definition.Kind.ACTION);
  }

  private final class Guard extends Rewriter {
    private final boolean positive;

    /** The innermost first. */
    private final List<IntVariable> integers;

    Guard(boolean positive, List<IntVariable> integers) {
      this.positive = positive;
      this.integers = integers;
    }

    /** This guard inside {@code all}, or inside {@code some} or a comprehension. */
    Guard under(List<Binding> bindings, boolean all) {
      List<IntVariable> inner = integers;
      for (Binding binding : bindings) {
        if (binding.bound() instanceof Bound.Subset range
            && range.isAtom()
            && Substitution.exposed(range.of()).equals(Builtins.INT)) {
          inner = Lists.prepend(new IntVariable(binding.variable(), all == positive), inner);
        }
      }
      return new Guard(positive, inner);
    }

    /** The value of an expression matters only where it is defined, so it has no polarity. */
    @Override
    public Term rewrite(Term term) {
      if (isSafe(term)) {
        return term;
      }
      if (term instanceof Term.Call call && mayBeAnAction(call)) {
        return guardedCall(call);
      }
      return exposed(term).accept(term.sort() == Sort.FORMULA ? this : outermost);
    }

    /** A call of a guarded copy, so that reports can still name the steps that it takes. */
    private Term guardedCall(Term.Call call) {
      Definition called = call.definition();
      List<Variable> parameters = new ArrayList<>(called.parameters());
      List<Term> arguments = new ArrayList<>(call.arguments());
      Map<Variable, Term> inlined = new HashMap<>();
      for (int i = 0; i < arguments.size(); i++) {
        Term argument = arguments.get(i);
        if (!isSafe(argument) || innermostInteger(argument).isPresent()) {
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

    @Override
    public Term compare(Term.Compare node) {
      return checked(super.compare(node), Parts.of(node));
    }

    @Override
    public Term size(Term.Size node) {
      return checked(super.size(node), Parts.of(node));
    }

    @Override
    public Term conforms(Term.Conforms node) {
      return checked(super.conforms(node), Parts.of(node));
    }

    @Override
    public Term comprehension(Term.Comprehension node) {
      return new Term.Comprehension(
          bindings(node.bindings()), under(node.bindings(), false).rewrite(node.body()));
    }

    @Override
    public Term not(Term.Not node) {
      return Terms.not(new Guard(!positive, integers).rewrite(node.operand()));
    }

    @Override
    public Term logic(Term.Logic node) {
      List<Term> sides = node.operands();
      return switch (node.op()) {
        case AND, OR -> super.logic(node);
        case IMPLIES -> rewrite(Terms.or(Terms.not(sides.get(0)), sides.get(1)));
        case IFF ->
            rewrite(
                Terms.and(
                    Terms.implies(sides.get(0), sides.get(1)),
                    Terms.implies(sides.get(1), sides.get(0))));
      };
    }

    @Override
    public Term conditional(Term.Conditional node) {
      return node.sort() != Sort.FORMULA || isSafe(node.condition())
          ? super.conditional(node)
          : rewrite(
              Terms.and(
                  Terms.implies(node.condition(), node.then()),
                  Terms.or(node.condition(), node.otherwise())));
    }

    @Override
    public Term quantified(Term.Quantified node) {
      return Terms.at(
          node.origin().span(),
          switch (node.op()) {
            case ALL, SOME -> ranging(node.op(), node.bindings(), node.body());
            case NO -> ranging(Term.Quantified.Op.ALL, node.bindings(), Terms.not(node.body()));
            case ONE, LONE -> counting(node);
          });
    }

    /** A bound that may be undefined starts a quantifier of its own, which is checked for it. */
    private Term ranging(Term.Quantified.Op op, List<Binding> bindings, Term body) {
      int end = 1;
      while (end < bindings.size()
          && Parts.of(bindings.get(end).bound()).stream().allMatch(OverflowGuards.this::isSafe)) {
        end++;
      }
      List<Binding> outer = bindings.subList(0, end);
      Term rest = Terms.quantified(op, bindings.subList(end, bindings.size()), body);
      return checked(
          Terms.quantified(
              op, bindings(outer), under(outer, op == Term.Quantified.Op.ALL).rewrite(rest)),
          Parts.of(bindings.get(0).bound()));
    }

    /** {@code one} and {@code lone} count the members of a comprehension. */
    private Term counting(Term.Quantified node) {
      List<Binding> bindings = node.bindings();
      Term body = outermost.under(bindings, false).rewrite(node.body());
      return checked(
          Terms.quantified(node.op(), bindings(bindings), body),
          node,
          forSome(bindings, inDoubt(bindings, node.body())));
    }

    private Term checked(Term formula, List<Term> operands) {
      Term result = formula;
      for (Term operand : operands) {
        result = checked(result, operand, undefined(operand));
      }
      return result;
    }

    private Term checked(Term formula, Term operand, Term undefined) {
      boolean skipped = innermostInteger(operand).map(IntVariable::universal).orElse(false);
      return positive == skipped
          ? Terms.or(formula, undefined)
          : Terms.and(formula, Terms.not(undefined));
    }

    private Optional<IntVariable> innermostInteger(Term term) {
      Reads reads = Reads.of(term);
      return integers.stream().filter(each -> reads.has(each.variable())).findFirst();
    }
  }
}
