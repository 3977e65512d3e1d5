package alloy2tla.translator.dash.reduce;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Reducer;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnusedArguments;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.step.Behaviour;
import alloy2tla.translator.dash.step.Move;
import alloy2tla.translator.dash.step.Register;
import alloy2tla.translator.dash.step.Snapshot;
import alloy2tla.translator.dash.step.StepParts;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Puts a smaller step in the place of a chart's own. Whatever reads an input, other than the step,
 * keeps it as it is. A chart whose moves read beyond their own step is left alone.
 *
 * @param parts the chart's step in the problem's scope
 * @param steps the fact that the problem has for it
 */
public record ChartReducer(Snapshot snapshot, StepParts parts, Constraint steps, Term wellFormed)
    implements Reducer {

  /** So many bits of next values are soon tried in each state. */
  private static final int CHEAP_SEARCH_BITS = 12;

  /** So many bits of inputs are affordable as state. */
  private static final int CHEAP_INPUT_BITS = 8;

  @Override
  public Optional<Reduction> reduce(Problem problem, List<Term> observed) {
    if (!understands(problem)) {
      return Optional.empty();
    }
    List<Term> watched = new ArrayList<>(observed);
    watched.add(problem.goal());
    problem.declarations().forEach(each -> watched.addAll(Parts.of(each.bound())));
    List<Term> facts =
        problem.facts().stream()
            .filter(fact -> !fact.equals(steps))
            .map(Constraint::formula)
            .toList();
    Inputs inputs = candidates(problem);

    for (Term fact : facts) {
      Optional<Inputs> tied = stateInvariant(fact).flatMap(inputs::tiedBy);
      inputs = tied.orElse(inputs);
      if (tied.isEmpty()) {
        watched.add(fact);
      }
    }

    Optional<Term> invariant =
        onlyActionsCanFail(problem) ? invariantOfVariables(problem, facts) : Optional.empty();
    // A CTL formula tells apart states that differ in their inputs alone.
    boolean needsInputs =
        problem.semantics() == Problem.Semantics.BRANCHING
            || (problem.semantics() == Problem.Semantics.DEAD_END && invariant.isEmpty());
    for (Move move : parts.moves()) {
      watched.add(move.control());
      watched.addAll(move.marked());
      // An input is read on demand in the current snapshot only.
      watched.addAll(Reads.of(move.data()).next());
    }
    for (Term term : watched) {
      inputs = inputs.without(needsInputs ? inputs.all() : inputs.readBy(term));
    }
    if (problem.semantics() == Problem.Semantics.DEAD_END
        && invariant.isPresent()
        && deadEndsAreCheaperAsDeadlocks(problem, invariant.get(), inputs)) {
      inputs = inputs.without(inputs.all());
    }
    while (!inputs.all().isEmpty()) {
      try {
        return Optional.of(reduction(problem, inputs, invariant));
      } catch (TooWide e) {
        inputs = inputs.without(e.inputs());
      }
    }
    return Optional.empty();
  }

  /** Whether a problem has the chart's own start and steps, in a form that the reductions know. */
  boolean understands(Problem problem) {
    return problem.facts().contains(steps)
        && problem.facts().stream().anyMatch(fact -> fact.name().equals(Behaviour.INITIAL))
        && parts.moves().stream().allMatch(Move::isAboutOneStep);
  }

  /**
   * With unread inputs a dead end is a formula, which tries an action's next values one by one.
   * With the inputs as state it is a state that the planned step leaves without a successor, but
   * the inputs multiply both the states and each state's successors.
   */
  private boolean deadEndsAreCheaperAsDeadlocks(Problem problem, Term invariant, Inputs inputs) {
    double bits = Bits.of(inputs);
    return !inputs.all().isEmpty()
        && bits <= CHEAP_INPUT_BITS
        && new DeadEnds(parts.moves(), ownVariables(problem), invariant, inputs)
                .mostTried(new Shapes(problem.universe(), problem.declarations()))
            > Math.max(CHEAP_SEARCH_BITS, 2 * bits);
  }

  private Reduction reduction(Problem problem, Inputs inputs, Optional<Term> invariant) {
    Reader reader = new Reader(inputs);
    LazySteps lazy = new LazySteps(snapshot, parts, inputs, reader);
    List<Declaration> declarations =
        new ArrayList<>(
            problem.declarations().stream()
                .flatMap(each -> remaining(each, inputs).stream())
                .toList());
    Term step =
        lazy.smallStep(
            Terms.and(
                declarations.stream()
                    .filter(each -> each.role() == Declaration.Role.INPUT)
                    .map(each -> Terms.unchanged(each.relation()))
                    .toList()));
    List<Constraint> facts = new ArrayList<>(problem.facts());
    // The only other facts that read an unread input are those that its values meet already.
    facts.removeIf(fact -> !fact.equals(steps) && !inputs.readBy(fact.formula()).isEmpty());
    facts.replaceAll(fact -> fact.equals(steps) ? fact.withFormula(Terms.always(step)) : fact);

    Pool values =
        new Pool(
            "_InputValues",
            "_InputValues",
            Pool.Kind.NAMED,
            inputs.all().stream()
                .flatMap(input -> input.everything().stream().map(input::atom))
                .toList());
    if (lazy.remembers()) {
      declarations.add(
          new Declaration(LazySteps.EXCLUDED, Bound.set(values), Declaration.Role.DATA, Span.NONE));
      facts.add(
          new Constraint("", Constraint.Kind.STRUCTURE, Terms.no(LazySteps.EXCLUDED), Span.NONE));
    }
    Optional<Completion.DeadEnd> deadEnd =
        invariant
            .filter(any -> problem.semantics() == Problem.Semantics.DEAD_END)
            .map(formula -> new DeadEnds(parts.moves(), ownVariables(problem), formula, inputs))
            .map(
                formulas ->
                    new Completion.DeadEnd(formulas, formulas.formula(reader, lazy.known())));
    Universe universe = problem.universe().plus(List.of(values, reader.ways()));
    Problem smaller =
        new Problem(
            problem.heading(),
            universe,
            declarations,
            facts,
            deadEnd.map(each -> Terms.eventually(each.reached())).orElse(problem.goal()),
            deadEnd.isPresent() ? Problem.Semantics.FINITE : problem.semantics(),
            List.of(),
            problem.notes());
    Rewriter tidy = new UnusedArguments();
    return new Reduction(
        smaller.rewritten(tidy),
        deadEnd.map(each -> tidy.rewrite(each.reached())),
        trace ->
            new Completion(snapshot.semantics(), parts, inputs, universe, trace).complete(deadEnd));
  }

  /** What is left of a declaration once the unread inputs are no longer state. */
  private static Optional<Declaration> remaining(Declaration declaration, Inputs inputs) {
    List<Input> gone =
        inputs.all().stream()
            .filter(input -> input.relations().contains(declaration.relation()))
            .toList();
    if (gone.isEmpty() || !gone.get(0).isEvent()) {
      return gone.isEmpty() ? Optional.of(declaration) : Optional.empty();
    }
    List<Atom> events =
        new ArrayList<>(inputs.constants().value(Parts.of(declaration.bound()).get(0)).atoms());
    gone.forEach(input -> events.remove(input.event().orElseThrow()));
    return Optional.of(declaration.withBound(Bound.set(Terms.union(events))));
  }

  /** The inputs that could be left unread: those that exist once, and have few values. */
  Inputs candidates(Problem problem) {
    Constants constants = new Constants(problem.universe());
    Register events = snapshot.register(Register.Kind.INPUTS);
    List<Input> inputs = new ArrayList<>();
    snapshot.chart().events().stream()
        .filter(event -> event.external() && event.level() == 0)
        .forEach(event -> inputs.add(Input.ofEvent(events.relation(event), events.atom(event))));
    declarations(problem, variable -> variable.external() && variable.level() == 0)
        .forEach(each -> Input.ofVariable(each, constants).ifPresent(inputs::add));
    return new Inputs(inputs, constants);
  }

  private List<Declaration> ownVariables(Problem problem) {
    return declarations(problem, variable -> !variable.external());
  }

  private List<Declaration> declarations(Problem problem, Predicate<StateVariable> which) {
    Set<Relation> relations =
        snapshot.chart().variables().stream()
            .filter(which)
            .map(StateVariable::relation)
            .collect(Collectors.toSet());
    return problem.declarations().stream()
        .filter(each -> relations.contains(each.relation()))
        .toList();
  }

  /**
   * Whether an enabled move has a successor as soon as the chart's own variables have next values
   * that meet its action, their types and the facts. The inputs can always stay as they are.
   */
  private boolean onlyActionsCanFail(Problem problem) {
    Set<Relation> own = relations(ownVariables(problem));
    Set<Relation> external = external(problem);
    Predicate<Declaration> keepsToItsSide =
        each -> {
          Reads reads = Reads.of(each.bound());
          return reads.isAboutOneState()
              && (own.contains(each.relation()) ? own : external).containsAll(changing(reads));
        };
    return problem.declarations().stream().allMatch(keepsToItsSide)
        && parts.moves().stream()
            .allMatch(
                move -> move.namesOnlyInstances() && own.containsAll(Reads.of(move.data()).next()));
  }

  /**
   * What the facts ask of the chart's own variables in each snapshot, provided that they ask
   * nothing else that could keep a step from being taken.
   */
  private Optional<Term> invariantOfVariables(Problem problem, List<Term> facts) {
    Set<Relation> own = relations(ownVariables(problem));
    Set<Relation> external = external(problem);
    List<Term> invariants = new ArrayList<>();
    for (Term fact : facts.stream().filter(ChartReducer::outlastsTheStart).toList()) {
      Optional<Term> invariant = stateInvariant(fact);
      if (invariant.isEmpty()) {
        return Optional.empty();
      }
      Set<Relation> read = changing(Reads.of(fact));
      if (own.containsAll(read)) {
        invariants.add(invariant.get());
      } else if (!external.containsAll(read)) {
        return Optional.empty();
      }
    }
    return Optional.of(Terms.and(invariants));
  }

  private static Set<Relation> external(Problem problem) {
    return relations(
        problem.declarations().stream()
            .filter(each -> each.role() == Declaration.Role.INPUT)
            .toList());
  }

  private static Set<Relation> relations(List<Declaration> declarations) {
    return declarations.stream().map(Declaration::relation).collect(Collectors.toSet());
  }

  /** The F of a fact {@code always F} that speaks of one snapshot at a time. */
  private static Optional<Term> stateInvariant(Term fact) {
    return fact instanceof Term.Temporal always && always.op() == Term.Temporal.Op.ALWAYS
        ? Optional.of(always.operands().get(0)).filter(body -> !outlastsTheStart(body))
        : Optional.empty();
  }

  private static Set<Relation> changing(Reads reads) {
    return reads.relations().stream().filter(Relation::variable).collect(Collectors.toSet());
  }

  private static boolean outlastsTheStart(Term fact) {
    return !Reads.of(fact).isAboutOneState();
  }
}
