package alloy2tla.translator.records;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.Planner;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Target;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Plans a machine with one pool as {@link Records}, where that keeps its meaning. The traces are
 * those of the machine, less the atoms that no step uses and up to the names of the others. So this
 * is only for a search for one trace.
 */
public final class OnDemand {
  private final Machine machine;
  private final Pool pool;
  private final Map<Relation, Relation> living;
  private final Variants variants;
  private final Set<Relation> defined = new HashSet<>();
  private final Locality locality;
  private final List<Constraint> config = new ArrayList<>();
  private final List<Term> poolFacts = new ArrayList<>();
  private final List<Term> witnessFacts = new ArrayList<>();

  private OnDemand(Machine given, Pool pool, Map<Relation, Relation> living) {
    this.machine = withStaticsInConfig(given);
    this.pool = pool;
    this.living = living;
    variants = new Variants(machine, pool);
    defined.addAll(variants.signatures());
    variants.fields().forEach(field -> defined.add(field.relation()));
    locality = new Locality(machine.universe(), pool, defined);
    poolFacts.addAll(variants.facts());
    machine.config().forEach(this::sort);
  }

  /** The plan on records for the first pool that allows one. */
  public static Optional<PlannedMachine> plan(Machine machine) {
    if (!(machine.objective() instanceof Objective.Violation
        || machine.objective() instanceof Objective.FairTrace)) {
      return Optional.empty();
    }
    return machine.universe().pools().stream()
        .filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC && pool.size() > 1)
        .flatMap(pool -> plan(machine, pool, Optional.empty()).stream())
        .findFirst();
  }

  /** The plan on the records that another machine with the same pool and fields has. */
  public static Optional<PlannedMachine> plan(Machine machine, Records records) {
    return plan(machine, records.pool(), Optional.of(records));
  }

  private static Optional<PlannedMachine> plan(
      Machine machine, Pool pool, Optional<Records> wanted) {
    try {
      Optional<VarSignatures> alive = VarSignatures.of(machine, pool);
      return Optional.of(
          new OnDemand(
                  alive.map(VarSignatures::asStatic).orElse(machine),
                  pool,
                  alive.map(VarSignatures::living).orElse(Map.of()))
              .plan(wanted));
    } catch (Declined unsuited) {
      return Optional.empty();
    }
  }

  private void sort(Constraint constraint) {
    Term formula = constraint.formula();
    Reads reads = Reads.of(formula);
    if (variants.witnesses().stream().map(Declaration::relation).anyMatch(reads::has)) {
      witnessFacts.add(formula);
    } else if (!locality.reads(formula)) {
      config.add(constraint);
    } else if (!variants.obey(formula)) {
      poolFacts.add(Substitution.exposed(formula));
    }
  }

  private PlannedMachine plan(Optional<Records> wanted) {
    Records own = records(Records.added("made", "made", 1, true));
    PoolFacts facts = new PoolFacts(own, locality, poolFacts);
    Objective objective = objective();
    Plan rest = configurations();
    PlannedMachine whole = Planner.plan(machine, Planner.Options.PLANNED);
    Plan init = Plans.sequence(Plans.test(facts.ofNone()), withWitnesses(whole.init()));
    Shapes shapes = new Shapes(machine.universe(), machine.declarations());
    // The model may keep the set of the records made itself, as a set of those sent.
    List<Relation> candidates =
        machine.declarations().stream()
            .map(Declaration::relation)
            .filter(each -> each.variable() && shapes.columns(each).equals(List.of(Set.of(pool))))
            .filter(each -> living.isEmpty() || living.containsKey(each))
            .toList();
    Declined.unless(
        wanted.stream()
            .allMatch(
                each ->
                    each.variants().equals(own.variants()) && each.living().equals(own.living())),
        "other records");
    List<Relation> sets = Lists.append(candidates, own.made());
    for (Relation made :
        sets.stream()
            .filter(set -> wanted.stream().allMatch(each -> each.made().equals(set)))
            .toList()) {
      Records records = wanted.orElseGet(() -> records(made));
      boolean assigned = candidates.contains(made);
      Declined.unless(assigned || living.isEmpty(), "an atom is used before it is alive");
      try {
        return new PlannedMachine(
            whole
                .machine()
                .withDeclarations(declarations(records, assigned))
                .withObjective(objective),
            whole.encoding(),
            rest,
            new Allocation(records, locality, facts, false, assigned).of(init),
            new Allocation(records, locality, facts, true, assigned).of(whole.step()),
            whole.symmetric().stream().filter(each -> !each.equals(pool)).toList(),
            Optional.of(records));
      } catch (Declined unsuited) {
        Declined.unless(assigned, String.valueOf(unsuited.getMessage()));
      }
    }
    throw new Declined("no set of records");
  }

  private Records records(Relation made) {
    Map<Relation, String> names = new HashMap<>();
    living.forEach((alive, home) -> names.put(home, alive.shortName()));
    Variable record = Variable.alias("m", Sort.RELATION, 1);
    Variable earlier = Variable.alias("made", Sort.RELATION, 1);
    return new Records(
        pool,
        variants.signatures().get(0),
        variants.signatures(),
        variants.fields(),
        variants.all(each -> names.getOrDefault(each, each.shortName())),
        made,
        new Definition(
            "Available",
            "Available",
            Definition.Kind.GENERATED,
            List.of(record, earlier),
            Terms.size(Terms.union(earlier, record), 0, pool.size()),
            Span.NONE),
        living);
  }

  private List<Declaration> declarations(Records records, boolean assigned) {
    return assigned
        ? machine.declarations()
        : Lists.append(
            machine.declarations(),
            new Declaration(
                records.made(), Bound.set(records.root()), Declaration.Role.AUXILIARY, Span.NONE));
  }

  /** The plan for the static relations that are not about the pool. */
  private Plan configurations() {
    List<Declaration> others =
        machine.declarations().stream()
            .filter(each -> !each.relation().variable() && !defined.contains(each.relation()))
            .filter(each -> !variants.witnesses().contains(each))
            .toList();
    for (Declaration each : machine.declarations()) {
      Reads reads = Reads.of(each.bound());
      Declined.unless(each.relation().variable() || reads.isStatic(), "a static bound reads state");
      Declined.unless(
          !others.contains(each)
              || (Parts.of(each.bound()).stream().noneMatch(locality::reads)
                  && variants.witnesses().stream()
                      .map(Declaration::relation)
                      .noneMatch(reads::has)),
          "a static bound reads the pool");
    }
    Machine rest =
        new Machine(
            machine.heading(),
            machine.universe(),
            others,
            config,
            List.of(),
            List.of(),
            List.of(),
            new Objective.Solution());
    return Planner.plan(rest, Planner.Options.PLANNED).config();
  }

  /** A witness is a record that the first state makes. */
  private Plan withWitnesses(Plan init) {
    Plan plan = Plans.sequence(Plans.test(Terms.and(witnessFacts)), init);
    for (int i = variants.witnesses().size() - 1; i >= 0; i--) {
      Declaration witness = variants.witnesses().get(i);
      Variable chosen = Variable.atom("m");
      Term range = Parts.of(witness.bound()).get(0);
      plan =
          new Plan.Each(
              chosen,
              new Domain.Atoms(range),
              Plans.sequence(
                  new Plan.Assign(new Target(witness.relation(), false), chosen, true), plan),
              new Origin(witness.span()));
    }
    return plan;
  }

  private Objective objective() {
    Guards guards = new Guards(locality);
    UnaryOperator<Term> independent =
        formula -> {
          Term narrowed = guards.rewrite(formula);
          Declined.unless(locality.isIndependent(narrowed), "the goal reads unused atoms");
          return narrowed;
        };
    if (machine.objective() instanceof Objective.Violation violation) {
      Constraint invariant = violation.invariant();
      return new Objective.Violation(invariant.withFormula(independent.apply(invariant.formula())));
    }
    List<Objective.Fairness> conditions = new ArrayList<>();
    for (Objective.Fairness each : ((Objective.FairTrace) machine.objective()).conditions()) {
      // An atom that is never used must meet its condition at every step.
      Term met = Terms.all(each.indices(), Terms.implies(each.trigger(), each.response()));
      Declined.unless(locality.isIndependent(guards.rewrite(met)), "fairness to unused atoms");
      conditions.add(
          new Objective.Fairness(
              each.indices(),
              independent.apply(each.trigger()),
              independent.apply(each.response()),
              each.span()));
    }
    return new Objective.FairTrace(conditions);
  }

  /**
   * The same machine, with each static conjunct as a constraint of its own on the configuration.
   */
  private static Machine withStaticsInConfig(Machine machine) {
    List<Constraint> config = new ArrayList<>();
    UnaryOperator<List<Constraint>> changing =
        constraints -> {
          List<Constraint> rest = new ArrayList<>();
          for (Constraint each : constraints) {
            for (Term part : Terms.conjuncts(each.formula())) {
              (Reads.of(part).isStatic() ? config : rest).add(each.withFormula(part));
            }
          }
          return rest;
        };
    List<Constraint> init = changing.apply(Lists.concat(machine.config(), machine.init()));
    List<Constraint> invariant = changing.apply(machine.invariant());
    Set<Atom> symmetric =
        machine.universe().pools().stream()
            .filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC)
            .flatMap(pool -> pool.atoms().stream())
            .collect(Collectors.toSet());
    Declined.unless(
        Stream.of(config, init, invariant, machine.step())
            .flatMap(List::stream)
            .noneMatch(
                each ->
                    Parts.any(
                        each.formula(),
                        part -> part instanceof Atom atom && symmetric.contains(atom))),
        "a constraint names an atom");
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations(),
        config,
        init,
        invariant,
        machine.step(),
        machine.objective());
  }
}
