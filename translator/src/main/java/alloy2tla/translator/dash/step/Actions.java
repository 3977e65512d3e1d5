package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Block;
import alloy2tla.translator.dash.chart.Chart;
import alloy2tla.translator.dash.chart.Instances;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.Region;
import alloy2tla.translator.dash.chart.Semantics;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a transition does to the variables: its {@code do}, the {@code exit} and {@code enter}
 * blocks that it runs, and the {@linkplain FrameRule frame} for the rest.
 */
final class Actions {
  private final Snapshot snapshot;
  private final Chart chart;
  private final boolean classic;
  private final FrameRule rule;

  Actions(Snapshot snapshot) {
    this.snapshot = snapshot;
    chart = snapshot.chart();
    classic = snapshot.semantics() == Semantics.CLASSIC;
    rule = classic ? new PrimedAreFree() : new NamedAreFree();
  }

  /** A formula over the variables of this snapshot and the next. */
  Term of(Transition transition) {
    Choice choice = choice(transition);
    List<Run> runs = runs(transition, choice);
    List<Term> conjuncts = new ArrayList<>();
    Set<StateVariable> settled = new HashSet<>();
    for (Run run : runs) {
      // A variable that one block alone frees is framed in that block's `else`, where it is
      // assigned.
      List<StateVariable> own =
          run.runs().equals(Terms.TRUE)
              ? List.of()
              : chart.variables().stream()
                  .filter(
                      each ->
                          each.level() == 0
                              && !each.external()
                              && rule.frees(run, each)
                              && runs.stream().filter(other -> rule.frees(other, each)).count()
                                  == 1)
                  .toList();
      settled.addAll(own);
      conjuncts.add(runOrKeep(run, own.stream().map(StateVariable::relation).toList()));
    }
    chart.variables().stream()
        .filter(each -> !settled.contains(each))
        .forEach(each -> conjuncts.add(rule.frame(transition, each, runs)));
    return choice.forSome(Terms.and(conjuncts));
  }

  /** What {@link #of} says of one variable, besides what the blocks do. */
  Term frame(Transition transition, StateVariable variable) {
    Choice choice = choice(transition);
    Term frame = rule.frame(transition, variable, runs(transition, choice));
    return choice.isReadBy(frame) ? choice.forSome(Terms.and(choice.body(), frame)) : frame;
  }

  private Choice choice(Transition transition) {
    Term action = transition.action().formula();
    return classic ? Choice.of(action, chart.variables()) : new Choice(List.of(), action);
  }

  private List<Run> runs(Transition transition, Choice choice) {
    List<Run> runs = new ArrayList<>();
    runs.add(Run.here(transition.action(), Terms.TRUE, choice.body()));
    chart.blocks().exits().forEach(block -> runs.addAll(exiting(transition, block)));
    chart.blocks().enters().forEach(block -> runs.addAll(entering(transition, block)));
    // An invariant is a fact of its own, and is here for the variables that it names.
    chart.blocks().invariants().forEach(block -> runs.add(Run.here(block, Terms.TRUE, Terms.TRUE)));
    return runs;
  }

  /** That a block holds if it runs, and that some variables keep their values if it does not. */
  private static Term runOrKeep(Run run, List<Relation> own) {
    List<Term> equations = new ArrayList<>();
    List<Term> rest = new ArrayList<>();
    List<Relation> unset = new ArrayList<>(own);
    for (Term conjunct : Terms.conjuncts(run.formula())) {
      if (conjunct instanceof Term.Compare equation
          && equation.op() == Term.Compare.Op.EQUAL
          && equation.left() instanceof Term.Primed next
          && next.operand() instanceof Relation relation
          && unset.remove(relation)) {
        equations.add(Terms.equal(next, Terms.conditional(run.runs(), equation.right(), relation)));
      } else {
        rest.add(conjunct);
      }
    }
    Term kept = Terms.and(unset.stream().map(Terms::unchanged).toList());
    equations.add(
        unset.isEmpty()
            ? Terms.implies(run.runs(), Terms.and(rest))
            : Terms.conditional(run.runs(), Terms.and(rest), kept));
    return Terms.and(equations);
  }

  private List<Run> exiting(Transition transition, Block block) {
    State state = block.home();
    State source = transition.source().element();
    List<Run> runs = new ArrayList<>();
    for (Region region :
        below(transition, chart.exited(transition, state).stream().toList(), state)) {
      boolean withSource = isCurrent(transition, region) && transition.source().isCurrent();
      if (!withSource || state.isCompatibleWith(source)) {
        Term active =
            withSource && state.encloses(source)
                ? Terms.TRUE
                : snapshot.isActive(Reference.current(state));
        runs.add(run(transition, block, region, active));
      }
    }
    return runs;
  }

  private List<Run> entering(Transition transition, Block block) {
    return below(transition, chart.entered(transition), block.home()).stream()
        .map(region -> run(transition, block, region, Terms.TRUE))
        .toList();
  }

  /** The regions of a state, provided that it lies strictly below the transition's scope. */
  private static List<Region> below(Transition transition, List<Region> regions, State state) {
    return state.equals(transition.scope().element())
        ? List.of()
        : regions.stream().filter(region -> region.state().equals(state)).toList();
  }

  private static boolean isCurrent(Transition transition, Region region) {
    return region.state().family().encloses(transition.home())
        && region.instances().equals(Instances.of(region.state().self()));
  }

  /** A block run in those instances of a region that meet a condition. */
  private static Run run(Transition transition, Block block, Region region, Term condition) {
    if (isCurrent(transition, region)) {
      return Run.here(block, condition, block.formula());
    }
    // The region's instances may read the transition's `this`, so the block's are renamed.
    Map<Variable, Variable> renamed = region.state().otherInstance();
    List<Binding> bindings = region.state().instances(renamed);
    Term runs =
        Terms.and(
            Terms.in(
                Terms.product(List.copyOf(renamed.values())),
                region.instances().tuples().orElseThrow()),
            Substitution.apply(condition, renamed));
    return new Run(block, bindings, runs, Substitution.apply(block.formula(), renamed));
  }
}
