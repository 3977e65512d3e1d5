package alloy2tla.translator.dash.step;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Block;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A chart's initial snapshots and small steps, as formulas. Each relation's next value is given by
 * an equation wherever the semantics fixes it, so that the planner can assign it.
 */
public final class Behaviour {
  /** The name of the fact that the chart starts in its default states. */
  public static final String INITIAL = "_initial";

  private final Snapshot snapshot;
  private final Chart chart;
  private final Guards guards;
  private final StepParts parts;
  private final Map<String, Operator> posts = new HashMap<>();
  private final Map<String, Operator> actions = new LinkedHashMap<>();

  private final Term step;

  public Behaviour(Chart chart, Semantics semantics) {
    this.chart = chart;
    snapshot = new Snapshot(chart, semantics);
    guards = new Guards(snapshot);
    Actions data = new Actions(snapshot);
    parts =
        new StepParts(
            chart.transitions().stream().map(each -> move(each, data)).toList(),
            guards.idle(),
            stay(),
            chart.hasBigSteps() ? Optional.of(ending()) : Optional.empty());

    Optional<Operator> finish = parts.ending().map(this::finish);
    Term nextInputs = nextInputs();
    List<Term> steps = new ArrayList<>();
    for (Move move : parts.moves()) {
      Transition transition = move.transition();
      Term effect =
          Terms.and(
              framesLast(move.effect()),
              finish.map(end -> end.call(move.marked())).orElse(nextInputs));
      Operator post = Operator.part("_post_", transition, effect);
      Operator action = move.action(Terms.and(move.enabled(), post.call()));
      posts.put(transition.name(), post);
      actions.put(transition.name(), action);
      steps.add(move.forSome(action.call()));
    }
    Operator smallStep =
        Operator.of("_small_step", List.of(), Terms.or(steps), chart.root().span());
    Term stay = Terms.and(parts.idle(), parts.stay(), finish.isEmpty() ? nextInputs : Terms.TRUE);
    step = Terms.or(smallStep.call(), stutter(stay).call());
  }

  /** The step that is taken when no transition can be. */
  public static Operator stutter(Term body) {
    return Operator.of(
        "_stutter", "stutter", Definition.Kind.GENERATED, List.of(), body, Span.NONE);
  }

  public Snapshot snapshot() {
    return snapshot;
  }

  public Guards guards() {
    return guards;
  }

  public StepParts parts() {
    return parts;
  }

  public Operator post(Transition transition) {
    return Objects.requireNonNull(posts.get(transition.name()));
  }

  public Operator action(Transition transition) {
    return Objects.requireNonNull(actions.get(transition.name()));
  }

  /** A transition or a stutter. */
  public Term smallStep() {
    return step;
  }

  /** What holds of the first snapshot. */
  public List<Constraint> initial() {
    Register conf = snapshot.register(Register.Kind.CONF);
    List<Term> control = new ArrayList<>();
    conf.parts()
        .forEach(
            part ->
                control.add(
                    Terms.equal(part.relation(), conf.tuples(part, leaves(chart.initial())))));
    control.add(snapshot.isStable());
    Stream.of(Register.Kind.EVENTS, Register.Kind.USED, Register.Kind.TAKEN)
        .forEach(kind -> control.add(snapshot.register(kind).isEmpty()));
    List<Constraint> constraints = new ArrayList<>();
    constraints.add(
        new Constraint(
            INITIAL, Constraint.Kind.STRUCTURE, Terms.and(control), chart.root().span()));
    chart
        .blocks()
        .inits()
        .forEach(block -> constraints.add(fact(block, block.home().forAll(block.formula()))));
    return constraints;
  }

  /** The invariants, each under {@code always} unless it is about the signatures alone. */
  public List<Constraint> invariants() {
    return chart.blocks().invariants().stream()
        .map(
            block -> {
              Term formula = block.home().forAll(block.formula());
              return fact(block, Reads.of(formula).isStatic() ? formula : Terms.always(formula));
            })
        .toList();
  }

  /** That every step is a small step. */
  public Constraint steps() {
    return new Constraint(
        "", Constraint.Kind.STRUCTURE, Terms.always(smallStep()), chart.root().span());
  }

  private static Constraint fact(Block block, Term formula) {
    return new Constraint(block.name(), Constraint.Kind.FACT, formula, block.span());
  }

  private Move move(Transition transition, Actions data) {
    List<Term> control = new ArrayList<>();
    snapshot
        .register(Register.Kind.CONF)
        .parts()
        .forEach(part -> control.add(becomes(part, nextConf(transition, part))));
    Register events = snapshot.register(Register.Kind.EVENTS);
    for (Register.Part part : events.parts()) {
      Term none = new Term.Empty(part.relation().arity());
      Term sent = transition.sent().map(event -> events.tuples(part, event)).orElse(none);
      control.add(
          becomes(
              part,
              Terms.union(Terms.conditional(snapshot.isStable(), none, part.relation()), sent)));
    }
    Register taken = snapshot.register(Register.Kind.TAKEN);
    taken
        .parts()
        .forEach(
            part -> control.add(becomes(part, taken.tuples(part, Reference.current(transition)))));
    // A stable snapshot has no marks, so those of the big step so far are just the ones in the
    // register.
    List<Term> marked =
        snapshot.marked(transition, snapshot.register(Register.Kind.USED).relations());
    return new Move(
        transition,
        transition.home().instances(),
        guards.enabled(transition),
        Terms.and(control),
        data.of(transition),
        marked);
  }

  /** Puts together the conjuncts that keep a value, which then make one {@code UNCHANGED}. */
  private Term framesLast(Term effect) {
    Set<Term> frames = Set.copyOf(Terms.conjuncts(unchanged(each -> true)));
    return Terms.and(
        Terms.conjuncts(effect).stream().sorted(Comparator.comparing(frames::contains)).toList());
  }

  private Term nextConf(Transition transition, Register.Part part) {
    Term entered =
        snapshot.register(Register.Kind.CONF).tuples(part, leaves(chart.entered(transition)));
    State scope = transition.scope().element();
    Optional<Region> exited =
        chart.exited(transition, scope.family().equals(part.family()) ? scope : part.family());
    if (exited.isEmpty()) {
      return part.relation();
    }
    Term leaves = snapshot.leaves(exited.get().state(), part);
    boolean everything =
        transition.scope().arguments().isEmpty()
            && leaves.equals(snapshot.leaves(chart.root(), part));
    return everything
        ? entered
        : Terms.union(
            Terms.difference(part.relation(), exited.get().instances().times(leaves)), entered);
  }

  private static List<Region> leaves(List<Region> regions) {
    return regions.stream().filter(region -> region.state().isLeaf()).toList();
  }

  private static Term becomes(Register.Part part, Term value) {
    return Terms.equal(Terms.primed(part.relation()), value);
  }

  private Term cleared(Register.Kind kind) {
    return Terms.and(
        snapshot.register(kind).parts().stream()
            .map(part -> becomes(part, new Term.Empty(part.relation().arity())))
            .toList());
  }

  private Term stay() {
    Term cleared = Terms.and(cleared(Register.Kind.EVENTS), cleared(Register.Kind.TAKEN));
    Set<Relation> gone = Reads.of(cleared).relations();
    return Terms.and(
        cleared,
        unchanged(
            each -> each.role() != Declaration.Role.INPUT && !gone.contains(each.relation())));
  }

  private Term unchanged(Predicate<Declaration> which) {
    return Terms.and(
        snapshot.declarations().stream()
            .filter(which)
            .map(each -> Terms.unchanged(each.relation()))
            .toList());
  }

  /**
   * That the next inputs have their types. It rules nothing out, but has each step choose them, so
   * that a step is a whole action.
   */
  private Term nextInputs() {
    List<Term> typed =
        snapshot.declarations().stream()
            .filter(
                each -> each.role() == Declaration.Role.INPUT && Reads.of(each.bound()).isStatic())
            .map(each -> Terms.conforms(Terms.primed(each.relation()), each.bound()))
            .toList();
    return typed.isEmpty()
        ? Terms.TRUE
        : Operator.of(
                "_next_inputs",
                "The environment chooses",
                Definition.Kind.GENERATED,
                List.of(),
                Terms.and(typed),
                Span.NONE)
            .call();
  }

  private StepParts.Ending ending() {
    List<Variable> marked = new ArrayList<>();
    List<Term> goOn = new ArrayList<>(List.of(snapshot.becomes(false)));
    for (Register.Part part : snapshot.register(Register.Kind.USED).parts()) {
      String suffix = part.family().level() == 0 ? "" : "_" + part.family().simpleName();
      Variable variable = Variable.relation("used" + suffix, part.relation().arity());
      marked.add(variable);
      goOn.add(becomes(part, variable));
    }
    return new StepParts.Ending(
        marked,
        guards.noneFollows(marked),
        Terms.and(snapshot.becomes(true), cleared(Register.Kind.USED)),
        Terms.and(goOn),
        snapshot.isStable());
  }

  /**
   * Ends a small step. If the test reads the next inputs, it is made once with the old ones and
   * once with each new value, so that going on needs no search through the values.
   */
  private Operator finish(StepParts.Ending ending) {
    Term inputsStay = unchanged(each -> each.role() == Declaration.Role.INPUT);
    boolean readsInputs =
        !Collections.disjoint(Reads.of(ending.isOver()).next(), Reads.of(inputsStay).next());
    Term goOn = Terms.and(ending.goOn(), inputsStay);
    Term isOver = guards.nextIsStable(ending.marked()).call();
    Term body =
        readsInputs
            ? Terms.or(Terms.and(ending.close(), isOver), Terms.and(goOn, Terms.not(isOver)))
            : Terms.conditional(isOver, ending.close(), goOn);
    return Operator.of(
        "_end_small_step",
        "Ends the big step and frees the inputs, or keeps them and the scopes used",
        Definition.Kind.GENERATED,
        ending.marked(),
        body,
        Span.NONE);
  }
}
