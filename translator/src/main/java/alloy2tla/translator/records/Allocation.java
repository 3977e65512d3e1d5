package alloy2tla.translator.records;

import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Procedure;
import alloy2tla.translator.plan.form.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Turns a plan for any one configuration of a pool into a plan on records. A choice among all the
 * atoms of a signature becomes a choice of a record, old or new, which joins the set of those made.
 * Nothing else may depend on unused atoms.
 */
final class Allocation {
  private record Key(Procedure procedure, List<Variable> pending) {}

  private final Records records;
  private final Locality locality;
  private final Guards guards;
  private final PoolFacts facts;
  private final boolean primed;

  /** Whether the plan already gives the set of made records its value, as the model's own. */
  private final boolean assigned;

  private final Map<Key, Procedure> procedures = new HashMap<>();
  private final Map<Procedure, Procedure> guarded = new HashMap<>();
  private final Set<Procedure> entered = new HashSet<>();

  /** For the initial states or, if primed, the steps. */
  Allocation(
      Records records, Locality locality, PoolFacts facts, boolean primed, boolean assigned) {
    this.records = records;
    this.locality = locality;
    this.guards = new Guards(locality);
    this.facts = facts;
    this.primed = primed;
    this.assigned = assigned;
  }

  Plan of(Plan plan) {
    return recording(plan.accept(new Guarded()), List.of(), List.of());
  }

  /**
   * A plan that adds the pending records, and those that it chooses itself, to those made. It first
   * tests that the last of the pending ones, if untested, are available.
   */
  private Plan recording(Plan plan, List<Variable> pending, List<Variable> untested) {
    if (plan instanceof Plan.Invoke invoke && invoke.arguments().containsAll(pending)) {
      return new Plan.Invoke(recording(invoke, pending, !untested.isEmpty()), invoke.arguments());
    }
    if (!untested.isEmpty()) {
      Variable chosen = Lists.last(pending);
      Term earlier = made(Lists.front(pending));
      return Plans.sequence(
          Plans.test(Terms.call(records.available(), chosen, earlier)),
          Plans.test(facts.ofOneMore(chosen, earlier)),
          recording(plan, pending, List.of()));
    }
    if (plan instanceof Plan.Branch branch) {
      return Plans.branch(
          branch.alternatives().stream().map(each -> recording(each, pending, untested)).toList());
    }
    if (plan instanceof Plan.Each each) {
      return isAllocation(each)
          ? allocating(each, pending)
          : Plans.each(
              each.variable(),
              each.domain(),
              recording(each.body(), pending, untested),
              each.origin());
    }
    if (plan instanceof Plan.Once once) {
      return new Plan.Once(
          once.variable(), once.value(), recording(once.body(), pending, untested));
    }
    if (plan instanceof Plan.If choice && allocates(choice)) {
      return new Plan.If(
          choice.condition(),
          recording(choice.then(), pending, untested),
          recording(choice.otherwise(), pending, untested));
    }
    if (!allocates(plan)) {
      return finished(plan, pending);
    }
    List<Plan> steps = new ArrayList<>(Plans.steps(plan));
    List<Plan> allocating = steps.stream().filter(this::allocates).toList();
    Declined.unless(steps.size() > 1 && allocating.size() == 1, "records are made side by side");
    steps.set(steps.indexOf(allocating.get(0)), recording(allocating.get(0), pending, untested));
    return Plans.sequence(steps);
  }

  private Procedure recording(Plan.Invoke invoke, List<Variable> pending, boolean untested) {
    Procedure called = invoke.procedure();
    List<Variable> own = parameters(invoke, pending);
    List<Variable> toTest = untested ? List.of(Lists.last(own)) : List.of();
    Key key = new Key(called, Lists.concat(own, toTest));
    Procedure known = procedures.get(key);
    if (known == null) {
      known = withBody(called, recording(called.body(), own, toTest));
      procedures.put(key, known);
    }
    return known;
  }

  /** The equations that the body starts with narrow the choice, so no other record is listed. */
  private Plan allocating(Plan.Each each, List<Variable> pending) {
    Variable chosen = each.variable();
    Term range = ((Domain.Atoms) each.domain()).set();
    Term signature = signature(range);
    List<Term> equations =
        leadingTests(each.body()).stream()
            .filter(test -> records.pinned(chosen, test).isPresent())
            .toList();
    List<Plan> body = new ArrayList<>(Plans.steps(each.body()));
    equations.forEach(equation -> body.remove(new Plan.Test(equation)));
    if (!signature.equals(range)) {
      body.add(0, new Plan.Test(Terms.in(chosen, range)));
    }
    return Plans.each(
        chosen,
        new Domain.Filtered(chosen, new Domain.Atoms(signature), Terms.and(equations)),
        recording(Plans.sequence(body), Lists.append(pending, chosen), List.of(chosen)),
        each.origin());
  }

  /** A small signature that holds a set of atoms of the pool. */
  private Term signature(Term set) {
    if (set instanceof Term.Binary node
        && (node.op() == Term.Binary.Op.INTERSECTION || node.op() == Term.Binary.Op.DIFFERENCE)) {
      return signature(node.left());
    }
    Declined.unless(!Parts.any(set, records.pool()::equals), "a choice of any atom of the pool");
    if (set instanceof Relation relation && records.defines(relation)) {
      return relation;
    }
    Declined.unless(
        set instanceof Term.Binary node && node.op() == Term.Binary.Op.UNION,
        "a choice among records and other atoms");
    return Terms.union(Parts.of(set).stream().map(this::signature).toList());
  }

  private static List<Term> leadingTests(Plan plan) {
    List<Term> tests = new ArrayList<>();
    for (Plan step : Plans.steps(plan)) {
      if (step instanceof Plan.Invoke invoke) {
        Map<Variable, Term> arguments = new HashMap<>();
        invoke
            .procedure()
            .parameters()
            .forEach(each -> arguments.put(each, invoke.arguments().get(arguments.size())));
        leadingTests(invoke.procedure().body()).stream()
            .filter(test -> !Reads.of(test).hasPrime())
            .forEach(test -> tests.add(Substitution.apply(test, arguments)));
      }
      if (!(step instanceof Plan.Test test)) {
        break;
      }
      tests.addAll(Terms.conjuncts(test.formula()));
    }
    return tests;
  }

  private Plan finished(Plan plan, List<Variable> pending) {
    if (assigned) {
      Declined.unless(adds(plan, pending), "the set is not that of the records made");
      return plan;
    }
    return Plans.sequence(
        plan,
        primed && pending.isEmpty()
            ? new Plan.Keep(List.of(records.made()))
            : new Plan.Assign(new Target(records.made(), primed), made(pending), true));
  }

  /** Whether each run of a plan adds just the pending records to those made. */
  private boolean adds(Plan plan, List<Variable> pending) {
    if (plan instanceof Plan.Assign assign) {
      return assign.target().relation().equals(records.made())
          && operands(assign.value()).equals(operands(made(pending)));
    }
    if (plan instanceof Plan.Keep keep) {
      return keep.relations().contains(records.made()) && pending.isEmpty();
    }
    if (plan instanceof Plan.Invoke invoke) {
      return invoke.arguments().containsAll(pending)
          && adds(invoke.procedure().body(), parameters(invoke, pending));
    }
    return (plan instanceof Plan.Branch || plan instanceof Plan.If)
        ? Plans.parts(plan).stream().allMatch(each -> adds(each, pending))
        : Plans.parts(plan).stream().anyMatch(each -> adds(each, pending));
  }

  private Term made(List<Variable> pending) {
    return Terms.union(primed ? records.made() : Terms.NONE, Terms.union(pending));
  }

  private static Set<Term> operands(Term union) {
    return union instanceof Term.Binary node && node.op() == Term.Binary.Op.UNION
        ? Parts.of(node).stream()
            .flatMap(part -> operands(part).stream())
            .collect(Collectors.toSet())
        : Set.of(union);
  }

  private static List<Variable> parameters(Plan.Invoke invoke, List<Variable> arguments) {
    return arguments.stream()
        .map(each -> invoke.procedure().parameters().get(invoke.arguments().indexOf(each)))
        .toList();
  }

  private static Procedure withBody(Procedure procedure, Plan body) {
    return new Procedure(
        procedure.name(),
        procedure.comment(),
        procedure.parameters(),
        procedure.span(),
        self -> body);
  }

  private boolean allocates(Plan plan) {
    return (plan instanceof Plan.Each each && isAllocation(each))
        || Plans.parts(plan).stream().anyMatch(this::allocates);
  }

  private boolean isAllocation(Plan.Each each) {
    return each.domain() instanceof Domain.Atoms atoms && !locality.isIndependent(atoms.set());
  }

  /** Moves guards into ranges, and declines whatever then still depends on unused atoms. */
  private final class Guarded implements Plan.Visitor<Plan> {
    private Term independent(Term term) {
      Term narrowed = guards.rewrite(term);
      Declined.unless(locality.isIndependent(narrowed), "a step reads atoms that it does not use");
      return narrowed;
    }

    private Domain independent(Domain domain) {
      Declined.unless(
          domain.terms().allMatch(locality::isIndependent), "a choice among unused atoms");
      return domain;
    }

    private List<Plan> all(List<Plan> plans) {
      return plans.stream().map(each -> each.accept(this)).toList();
    }

    @Override
    public Plan test(Plan.Test plan) {
      return new Plan.Test(independent(plan.formula()));
    }

    @Override
    public Plan assign(Plan.Assign plan) {
      return new Plan.Assign(plan.target(), independent(plan.value()), plan.conforms());
    }

    @Override
    public Plan choose(Plan.Choose plan) {
      return new Plan.Choose(
          plan.target(), independent(plan.domain()), plan.conforms(), plan.origin());
    }

    @Override
    public Plan keep(Plan.Keep plan) {
      return plan;
    }

    @Override
    public Plan sequence(Plan.Sequence plan) {
      return Plans.sequence(all(plan.steps()));
    }

    @Override
    public Plan branch(Plan.Branch plan) {
      return Plans.branch(all(plan.alternatives()));
    }

    @Override
    public Plan ifElse(Plan.If plan) {
      return new Plan.If(
          independent(plan.condition()), plan.then().accept(this), plan.otherwise().accept(this));
    }

    @Override
    public Plan each(Plan.Each plan) {
      Domain domain;
      if (plan.domain() instanceof Domain.Atoms atoms) {
        Term range = guards.rewrite(atoms.set());
        Declined.unless(locality.isLocal(range), "a range reads atoms that no step uses");
        domain = new Domain.Atoms(range);
      } else {
        domain = independent(plan.domain());
      }
      return new Plan.Each(plan.variable(), domain, plan.body().accept(this), plan.origin());
    }

    @Override
    public Plan once(Plan.Once plan) {
      return new Plan.Once(plan.variable(), independent(plan.value()), plan.body().accept(this));
    }

    @Override
    public Plan invoke(Plan.Invoke plan) {
      Procedure called = plan.procedure();
      if (!guarded.containsKey(called)) {
        Declined.unless(entered.add(called), "a search row by row");
        guarded.put(called, withBody(called, called.body().accept(this)));
      }
      return new Plan.Invoke(
          Objects.requireNonNull(guarded.get(called)),
          plan.arguments().stream().map(this::independent).toList());
    }
  }
}
