package alloy2tla.translator.plan;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Target;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Runs plans as their comments define them, with the evaluator for their terms. It fails if a plan
 * reads a target too early, gives it two values, or breaks a promise to the emitter.
 */
public final class PlanRunner {
  private final Machine machine;

  /** The values given so far, to targets and to variables. */
  public record Values(Map<Target, Tuples> targets, Map<Variable, Tuples> variables) {
    public static final Values NONE = new Values(Map.of(), Map.of());

    Values with(Target target, Tuples value) {
      assertFalse(targets.containsKey(target), () -> "a second value for " + target);
      Map<Target, Tuples> more = new HashMap<>(targets);
      more.put(target, value);
      return new Values(more, variables);
    }

    Values with(Variable variable, Tuples value) {
      assertTrue(!variable.isAtom() || value.size() == 1, () -> variable + " is not one atom");
      Map<Variable, Tuples> more = new HashMap<>(variables);
      more.put(variable, value);
      return new Values(targets, more);
    }

    /** The state that a step led to. */
    public Values next() {
      Map<Target, Tuples> next = new HashMap<>();
      targets.forEach(
          (target, value) -> {
            if (target.primed() || !target.relation().variable()) {
              next.put(new Target(target.relation(), false), value);
            }
          });
      return new Values(next, Map.of());
    }

    public Map<Relation, Tuples> select(boolean variable, boolean primed) {
      return targets.entrySet().stream()
          .filter(
              each ->
                  each.getKey().primed() == primed
                      && each.getKey().relation().variable() == variable)
          .collect(Collectors.toMap(each -> each.getKey().relation(), Map.Entry::getValue));
    }
  }

  public PlanRunner(Machine machine) {
    this.machine = machine;
  }

  /** The result of each run, with repeats. */
  public List<Values> run(Plan plan, Values values) {
    return plan.accept(new At(values));
  }

  public boolean holds(Term formula, Values values) {
    return new At(values).holds(formula);
  }

  private final class At implements Plan.Visitor<List<Values>>, Domain.Visitor<List<Tuples>> {
    private final Values values;

    At(Values values) {
      this.values = values;
    }

    private Evaluator evaluator() {
      return new Evaluator(
          machine.universe(),
          new Instance(
              values.select(false, false),
              List.of(values.select(true, false), values.select(true, true)),
              OptionalInt.empty()));
    }

    private Term closed(Term term) {
      Map<Variable, Term> constants = new HashMap<>();
      values.variables().forEach((variable, value) -> constants.put(variable, value.asTerm()));
      return constants.isEmpty() ? term : Substitution.apply(term, constants);
    }

    boolean holds(Term formula) {
      return evaluator().holds(closed(formula), 0);
    }

    private Tuples value(Term term) {
      return evaluator().tuples(closed(term), 0);
    }

    private List<Tuples> of(Domain domain) {
      return domain.accept(this).stream().distinct().toList();
    }

    private Values give(Target target, Tuples value, boolean conforms) {
      Values next = values.with(target, value);
      Term declared =
          machine.declarations().stream()
              .filter(each -> each.relation().equals(target.relation()))
              .findFirst()
              .orElseThrow()
              .formula();
      assertTrue(
          !conforms || new At(next).holds(target.primed() ? Terms.primed(declared) : declared),
          () -> value + " breaks the declaration of " + target);
      return next;
    }

    private List<Values> scoped(Plan body, Values inner) {
      return run(body, inner).stream()
          .map(result -> new Values(result.targets(), values.variables()))
          .toList();
    }

    @Override
    public List<Values> test(Plan.Test plan) {
      return holds(plan.formula()) ? List.of(values) : List.of();
    }

    @Override
    public List<Values> assign(Plan.Assign plan) {
      return List.of(give(plan.target(), value(plan.value()), plan.conforms()));
    }

    @Override
    public List<Values> choose(Plan.Choose plan) {
      return of(plan.domain()).stream()
          .map(value -> give(plan.target(), value, plan.conforms()))
          .toList();
    }

    @Override
    public List<Values> keep(Plan.Keep plan) {
      return run(
          Plans.sequence(
              plan.relations().stream()
                  .<Plan>map(each -> new Plan.Assign(new Target(each, true), each, true))
                  .toList()),
          values);
    }

    @Override
    public List<Values> sequence(Plan.Sequence plan) {
      List<Values> results = List.of(values);
      for (Plan step : plan.steps()) {
        results = results.stream().flatMap(each -> run(step, each).stream()).toList();
      }
      return results;
    }

    @Override
    public List<Values> branch(Plan.Branch plan) {
      return plan.alternatives().stream().flatMap(each -> run(each, values).stream()).toList();
    }

    @Override
    public List<Values> ifElse(Plan.If plan) {
      return run(holds(plan.condition()) ? plan.then() : plan.otherwise(), values);
    }

    @Override
    public List<Values> each(Plan.Each plan) {
      return of(plan.domain()).stream()
          .flatMap(value -> scoped(plan.body(), values.with(plan.variable(), value)).stream())
          .toList();
    }

    @Override
    public List<Values> once(Plan.Once plan) {
      return scoped(plan.body(), values.with(plan.variable(), value(plan.value())));
    }

    @Override
    public List<Values> invoke(Plan.Invoke plan) {
      Values inner = new Values(values.targets(), Map.of());
      assertEquals(plan.procedure().parameters().size(), plan.arguments().size());
      for (int i = 0; i < plan.arguments().size(); i++) {
        inner = inner.with(plan.procedure().parameters().get(i), value(plan.arguments().get(i)));
      }
      return scoped(plan.procedure().body(), inner);
    }

    @Override
    public List<Tuples> atoms(Domain.Atoms domain) {
      return value(domain.set()).atoms().stream().map(Tuples::of).toList();
    }

    @Override
    public List<Tuples> exactly(Domain.Exactly domain) {
      return List.of(value(domain.value()));
    }

    @Override
    public List<Tuples> subsets(Domain.Subsets domain) {
      Tuples lower = value(domain.lower());
      List<Tuples> all = List.of(Tuples.empty(domain.arity()));
      for (List<Atom> tuple : value(domain.upper()).tuples()) {
        all =
            combined(
                all,
                List.of(Tuples.empty(domain.arity()), new Tuples(domain.arity(), Set.of(tuple))));
      }
      return all.stream()
          .filter(
              each ->
                  each.tuples().containsAll(lower.tuples())
                      && each.size() >= domain.min()
                      && each.size() <= domain.max())
          .toList();
    }

    private List<Tuples> combined(List<Tuples> some, List<Tuples> others) {
      return some.stream()
          .flatMap(
              one ->
                  others.stream()
                      .map(
                          other ->
                              Tuples.of(one.arity(), Stream.concat(one.stream(), other.stream()))))
          .toList();
    }

    @Override
    public List<Tuples> prefixes(Domain.Prefixes domain) {
      List<Atom> held = value(domain.set()).atoms();
      assertTrue(domain.pool().atoms().containsAll(held));
      List<Atom> atoms = domain.pool().atoms().stream().filter(held::contains).toList();
      return IntStream.rangeClosed(domain.min(), Math.min(domain.max(), atoms.size()))
          .mapToObj(size -> Tuples.ofAtoms(atoms.subList(0, size)))
          .toList();
    }

    @Override
    public List<Tuples> rows(Domain.Rows domain) {
      List<Tuples> all = List.of(Tuples.empty(domain.arity()));
      for (Atom owner : value(domain.owners()).atoms()) {
        all =
            combined(
                all,
                new At(values.with(domain.owner(), Tuples.of(owner)))
                    .of(domain.row()).stream()
                        .map(row -> value(Terms.product(owner, row.asTerm())))
                        .toList());
      }
      return all;
    }

    @Override
    public List<Tuples> sequences(Domain.Sequences domain) {
      Bound bound = new Bound.Sequence(domain.indices(), domain.next(), Bound.set(domain.items()));
      Variable index = Variable.atom("i");
      return of(
              new Domain.Rows(
                  index,
                  domain.indices(),
                  new Domain.Subsets(new Term.Empty(domain.items().arity()), domain.items(), 0, 1)))
          .stream()
          .filter(each -> holds(Terms.conforms(each.asTerm(), bound)))
          .toList();
    }

    @Override
    public List<Tuples> filtered(Domain.Filtered domain) {
      return of(domain.domain()).stream()
          .filter(each -> new At(values.with(domain.value(), each)).holds(domain.condition()))
          .toList();
    }

    @Override
    public List<Tuples> conditional(Domain.Conditional domain) {
      return of(holds(domain.condition()) ? domain.then() : domain.otherwise());
    }

    @Override
    public List<Tuples> union(Domain.Union domain) {
      return domain.parts().stream().flatMap(part -> of(part).stream()).toList();
    }

    @Override
    public List<Tuples> over(Domain.Over domain) {
      return of(domain.range()).stream()
          .flatMap(each -> new At(values.with(domain.variable(), each)).of(domain.body()).stream())
          .toList();
    }
  }
}
