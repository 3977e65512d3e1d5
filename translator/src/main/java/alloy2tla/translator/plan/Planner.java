package alloy2tla.translator.plan;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Origin;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.form.Encoding;
import alloy2tla.translator.plan.form.Plan;
import alloy2tla.translator.plan.form.PlannedMachine;
import alloy2tla.translator.plan.form.Plans;
import alloy2tla.translator.plan.form.Target;
import alloy2tla.translator.plan.known.Context;
import alloy2tla.translator.plan.known.Vocabulary;
import alloy2tla.translator.plan.narrow.AtomClasses;
import alloy2tla.translator.plan.narrow.GuardedRanges;
import alloy2tla.translator.plan.order.Solver;
import alloy2tla.translator.plan.order.Splitter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans a machine: its configurations, its initial states and its steps, each by one {@link
 * Solver}.
 */
public final class Planner {
  private static final double SMALL_BITS = 9;
  private static final int BATCH = 64;

  private final Machine machine;
  private final Options options;
  private final List<Declaration> declarations;
  private final List<Term> invariants;
  private final Context start;

  /** The relations that have their values before the plans run. */
  private final Set<Relation> given;

  /**
   * How to plan.
   *
   * @param breakSymmetry whether initial states that are renamings of others may be left out
   */
  public record Options(Encoding encoding, boolean breakSymmetry) {
    public static final Options PLANNED = new Options(Encoding.PLANNED, true);
    public static final Options PLAIN = new Options(Encoding.PLAIN, false);

    public static Options of(Encoding encoding) {
      return encoding == Encoding.PLAIN ? PLAIN : PLANNED;
    }
  }

  private Planner(Machine machine, Options options, double smallBits, Set<Relation> given) {
    this.given = given;
    this.machine = machine;
    this.options = options;
    this.declarations =
        machine.declarations().stream().map(each -> isPinned(each) ? relaxed(each) : each).toList();
    this.invariants = invariants();
    this.start = new Context(new Vocabulary(machine.universe(), declarations, smallBits));
  }

  /** Plans whose runs are the machine's initial states, up to renaming, and its steps. */
  public static PlannedMachine plan(Machine machine, Options options) {
    return plan(machine, options, SMALL_BITS);
  }

  /**
   * Plans with another {@link Vocabulary#smallBits}, so that tiny tests reach the rules for large
   * domains.
   */
  static PlannedMachine plan(Machine machine, Options options, double smallBits) {
    return new Planner(machine, options, smallBits, Set.of()).plan();
  }

  /** Plans that run after some relations have got their values, and give the others theirs. */
  public static PlannedMachine planGiven(Machine machine, Options options, Set<Relation> given) {
    return new Planner(machine, options, SMALL_BITS, given).plan();
  }

  /** The plan of any action between two of a machine's states, with some variables in scope. */
  public static Plan action(Machine machine, Options options, List<Binding> scope, Term action) {
    Planner planner = new Planner(machine, options, SMALL_BITS, Set.of());
    Context context = planner.start.assuming(named(machine.config()));
    for (Binding each : scope) {
      context = context.with(each.variable(), each.bound());
    }
    return planner.step(Terms.conjuncts(action), context);
  }

  private PlannedMachine plan() {
    List<Term> config = new ArrayList<>(named(machine.config()));
    List<Term> init = new ArrayList<>();
    Stream.concat(formulas(machine.init()).stream(), invariants.stream())
        .forEach(each -> (Reads.of(each).isStatic() ? config : init).add(each));

    List<Pool> symmetric =
        machine.universe().pools().stream()
            .filter(pool -> pool.kind() == Pool.Kind.SYMMETRIC && pool.size() > 1)
            .toList();
    List<Term> variables = relations(true);

    Context configured = start.assuming(config);
    // The emitter trusts declarations, so it must see only those that each value meets when it is
    // given.
    Machine trusted =
        new Machine(
            machine.heading(),
            machine.universe(),
            declarations,
            machine.config(),
            machine.init(),
            machine.invariant(),
            machine.step(),
            machine.objective());
    return new PlannedMachine(
        trusted,
        options.encoding(),
        configurations(
            config,
            new AtomClasses(
                options.breakSymmetry()
                    ? unnamed(symmetric, Lists.concat(config, init))
                    : List.of())),
        solve(init, configured.seeking(variables), null),
        variables.isEmpty() && given.isEmpty()
            ? Plan.FAIL
            : step(formulas(machine.step()), configured),
        symmetric);
  }

  private List<Term> invariants() {
    return Lists.concat(
        named(machine.invariant()),
        machine.declarations().stream()
            .filter(each -> isPinned(each) && !given.contains(each.relation()))
            .map(Declaration::formula)
            .toList());
  }

  private Plan step(List<Term> constraints, Context configured) {
    List<Term> step = new ArrayList<>(constraints);
    invariants.stream()
        .filter(each -> !Reads.of(each).isStatic())
        .map(Terms::primed)
        .forEach(step::add);
    List<Term> next = relations(true).stream().map(Terms::primed).toList();
    if (options.encoding() == Encoding.PLANNED) {
      step.replaceAll(new GuardedRanges(start.seeking(next))::rewrite);
    }
    return solve(step, configured.assuming(invariants).seeking(next), null);
  }

  /**
   * Very many relations are planned in batches, in the order of declaration, to keep the time
   * linear.
   */
  private Plan configurations(List<Term> constraints, AtomClasses classes) {
    List<Term> relations = relations(false);
    if (relations.size() <= BATCH) {
      return solve(constraints, start.seeking(relations), classes);
    }
    Map<Term, Integer> batches = new HashMap<>();
    relations.forEach(each -> batches.put(each, batches.size() / BATCH));
    Map<Integer, List<Term>> byLastBatch =
        constraints.stream()
            .collect(
                Collectors.groupingBy(
                    each ->
                        Reads.of(each).relations().stream()
                            .mapToInt(read -> batches.getOrDefault(read, 0))
                            .max()
                            .orElse(0)));
    List<Plan> plans = new ArrayList<>();
    for (int from = 0; from < relations.size(); from += BATCH) {
      Context batch =
          start.seeking(relations.subList(from, Math.min(from + BATCH, relations.size())));
      plans.add(solve(byLastBatch.getOrDefault(from / BATCH, List.of()), batch, classes));
    }
    return Plans.sequence(plans);
  }

  private Plan solve(List<Term> constraints, Context context, @Nullable AtomClasses classes) {
    if (options.encoding() == Encoding.PLANNED) {
      return new Solver(new Splitter(context), context, classes, List.of()).solve(constraints);
    }
    List<Plan> steps = new ArrayList<>();
    for (Term target : context.unknown()) {
      Declaration declaration = context.vocabulary().declaration(target);
      Domain all =
          new Domain.Subsets(
              new Term.Empty(target.arity()),
              context.bounds().upper(declaration.bound()),
              0,
              Term.Size.UNBOUNDED);
      steps.add(new Plan.Choose(Target.of(target), all, false, new Origin(declaration.span())));
      steps.add(Plans.test(context.bounds().multiplicities(target, declaration.bound())));
    }
    constraints.forEach(constraint -> steps.add(Plans.test(constraint)));
    return Plans.sequence(steps);
  }

  /** A caller that pins values by naming atoms has told them apart, whatever the pool says. */
  private static List<Pool> unnamed(List<Pool> pools, List<Term> constraints) {
    Set<Atom> named = new HashSet<>();
    new DeepRewriter() {
      @Override
      public Term atom(Atom node) {
        named.add(node);
        return node;
      }
    }.rewrite(constraints);
    return pools.stream().filter(pool -> Collections.disjoint(pool.atoms(), named)).toList();
  }

  private List<Term> relations(boolean variable) {
    return declarations.stream()
        .map(Declaration::relation)
        .filter(each -> each.variable() == variable && !given.contains(each))
        .map(Term.class::cast)
        .toList();
  }

  private static List<Term> formulas(List<Constraint> constraints) {
    return constraints.stream()
        .flatMap(
            each ->
                Terms.conjuncts(each.formula()).stream().map(part -> Terms.at(each.span(), part)))
        .toList();
  }

  /** The formulas of constraints, with the parts of one fact put together again. */
  private static List<Term> named(List<Constraint> constraints) {
    Map<Constraint, List<Term>> parts = new LinkedHashMap<>();
    for (Constraint each : constraints) {
      parts
          .computeIfAbsent(each.withFormula(Terms.TRUE), key -> new ArrayList<>())
          .add(each.formula());
    }
    return parts.entrySet().stream()
        .flatMap(
            each ->
                Terms.conjuncts(named(each.getKey().withFormula(Terms.and(each.getValue()))))
                    .stream())
        .toList();
  }

  /** A fact with a name is a call, so that it is printed once, under that name. */
  private static Term named(Constraint constraint) {
    Term formula = Terms.at(constraint.span(), constraint.formula());
    if (constraint.kind() != Constraint.Kind.FACT
        || constraint.name().isEmpty()
        || formula instanceof Term.Call
        || formula instanceof Term.Truth) {
      return formula;
    }
    return Terms.call(
        new Definition(
            constraint.name(),
            "fact " + constraint.name(),
            Definition.Kind.GENERATED,
            List.of(),
            formula,
            constraint.span()));
  }

  /** Whether a static relation's bound reads a variable one, so that it constrains every state. */
  private static boolean isPinned(Declaration declaration) {
    return !declaration.relation().variable() && !Reads.of(declaration.bound()).isStatic();
  }

  /** A static bound that holds every value of a pinned relation. */
  private Declaration relaxed(Declaration declaration) {
    List<Term> columns =
        new Shapes(machine.universe(), machine.declarations())
            .columns(declaration.relation()).stream()
                .map(pools -> Terms.union(List.copyOf(pools)))
                .toList();
    return declaration.withBound(declaration.bound().accept(new StaticBound(columns)));
  }
}
