package alloy2tla.translator.spec;

import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/**
 * Finds a state formula that implies that the plan of a step has a run. It runs the plan on terms,
 * and tries only the simplest values of each choice.
 */
final class Enabled {
  private static final int MOST_STEPS = 4000;

  private int steps;

  private Enabled() {}

  static Term of(Plan plan) {
    return new Enabled().run(List.of(plan), Map.of(), Map.of());
  }

  private Term run(List<Plan> todo, Map<Relation, Term> next, Map<Variable, Term> locals) {
    if (todo.isEmpty() || steps++ > MOST_STEPS) {
      return Terms.truth(todo.isEmpty());
    }
    return todo.get(0).accept(new Point(Lists.tail(todo), next, locals));
  }

  private static <K> Map<K, Term> with(Map<K, Term> values, K key, Term value) {
    Map<K, Term> more = new HashMap<>(values);
    more.put(key, value);
    return more;
  }

  /** The values given so far, in terms of the first state, and the plans that are left. */
  private final class Point implements Plan.Visitor<Term> {
    private final List<Plan> rest;
    private final Map<Relation, Term> next;
    private final Map<Variable, Term> locals;

    Point(List<Plan> rest, Map<Relation, Term> next, Map<Variable, Term> locals) {
      this.rest = rest;
      this.next = next;
      this.locals = locals;
    }

    @Override
    public Term test(Plan.Test plan) {
      return Terms.and(value(plan.formula()), run(rest, next, locals));
    }

    @Override
    public Term assign(Plan.Assign plan) {
      return given(plan.target(), value(plan.value()));
    }

    @Override
    public Term choose(Plan.Choose plan) {
      return forSome(plan.domain(), value -> given(plan.target(), value));
    }

    @Override
    public Term keep(Plan.Keep plan) {
      Map<Relation, Term> more = new HashMap<>(next);
      plan.relations().forEach(each -> more.put(each, each));
      return run(rest, more, locals);
    }

    @Override
    public Term sequence(Plan.Sequence plan) {
      return run(Lists.concat(plan.steps(), rest), next, locals);
    }

    @Override
    public Term branch(Plan.Branch plan) {
      return Terms.or(plan.alternatives().stream().map(each -> enter(each, locals)).toList());
    }

    @Override
    public Term ifElse(Plan.If plan) {
      return Terms.conditional(
          value(plan.condition()), enter(plan.then(), locals), enter(plan.otherwise(), locals));
    }

    @Override
    public Term each(Plan.Each plan) {
      return forSome(
          plan.domain(), value -> enter(plan.body(), with(locals, plan.variable(), value)));
    }

    @Override
    public Term once(Plan.Once plan) {
      return enter(plan.body(), with(locals, plan.variable(), value(plan.value())));
    }

    @Override
    public Term invoke(Plan.Invoke plan) {
      Map<Variable, Term> inner = new HashMap<>(locals);
      List<Variable> parameters = plan.procedure().parameters();
      for (int i = 0; i < parameters.size(); i++) {
        // A recursive call would take the values from under its caller.
        if (inner.put(parameters.get(i), value(plan.arguments().get(i))) != null) {
          return Terms.FALSE;
        }
      }
      return enter(plan.procedure().body(), inner);
    }

    private Term enter(Plan body, Map<Variable, Term> inner) {
      return run(Lists.prepend(body, rest), next, inner);
    }

    private Term given(Target target, Term value) {
      return run(rest, with(next, target.relation(), value), locals);
    }

    /** Implies that some value of a domain meets a condition. */
    private Term forSome(Domain domain, UnaryOperator<Term> condition) {
      if (domain instanceof Domain.Exactly exactly) {
        return condition.apply(value(exactly.value()));
      }
      if (domain instanceof Domain.Atoms atoms) {
        Variable atom = Variable.atom("a");
        return Terms.exists(atom, value(atoms.set()), condition.apply(atom));
      }
      if (domain instanceof Domain.Subsets subsets) {
        return forAnExtreme(subsets, condition);
      }
      if (domain instanceof Domain.Rows rows
          && rows.row().terms().noneMatch(each -> Reads.of(each).has(rows.owner()))) {
        return forSome(
            rows.row(), row -> condition.apply(Terms.product(value(rows.owners()), row)));
      }
      return Terms.FALSE;
    }

    /** Tries the least set, with one atom more if the sets must not be empty. */
    private Term forAnExtreme(Domain.Subsets domain, UnaryOperator<Term> condition) {
      Term lower = value(domain.lower());
      Term upper = value(domain.upper());
      UnaryOperator<Term> meets =
          set ->
              Terms.and(
                  Terms.in(set, upper),
                  Terms.size(set, domain.min(), domain.max()),
                  condition.apply(set));
      if (domain.min() == 0 || domain.arity() > 1) {
        return meets.apply(lower);
      }
      Variable atom = Variable.atom("a");
      return Terms.exists(atom, upper, meets.apply(Terms.union(lower, atom)));
    }

    private Term value(Term term) {
      return Substitution.apply(new NextValues(next, false).rewrite(term), locals);
    }
  }

  /** Puts their values in the place of the relations that are read in the next state. */
  private static final class NextValues extends Rewriter {
    private final Map<Relation, Term> next;
    private final boolean primed;

    NextValues(Map<Relation, Term> next, boolean primed) {
      this.next = next;
      this.primed = primed;
    }

    @Override
    public Term rewrite(Term term) {
      Reads reads = Reads.of(term);
      boolean readsNext = reads.hasPrime() || (primed && !reads.isStatic());
      return readsNext ? Substitution.exposed(term).accept(this) : term;
    }

    @Override
    public Term primed(Term.Primed node) {
      return new NextValues(next, true).rewrite(node.operand());
    }

    @Override
    public Term relation(Relation node) {
      return Objects.requireNonNull(next.get(node), node::name);
    }
  }
}
