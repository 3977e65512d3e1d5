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
 * blocks that it runs, and the frame rule, by which a variable that none of these and no invariant
 * names keeps its value.
 */
final class Actions {
  /**
   * A block as one transition runs it.
   *
   * @param runs whether it runs, in some instance
   * @param formula what it says if it does
   * @param current whether the block's current instance is the transition's
   */
  private record Run(Block block, Term runs, Term formula, boolean current) {
    boolean names(StateVariable variable) {
      return block.namings().stream().anyMatch(naming -> naming.variable().equals(variable));
    }

    boolean namesSisterOf(StateVariable variable) {
      return block.namings().stream()
          .anyMatch(
              naming ->
                  naming.variable().equals(variable)
                      && !(current && naming.reference().isCurrent()));
    }
  }

  private final Snapshot snapshot;
  private final Chart chart;

  Actions(Snapshot snapshot) {
    this.snapshot = snapshot;
    chart = snapshot.chart();
  }

  /** A formula over the variables of this snapshot and the next. */
  Term of(Transition transition) {
    List<Run> runs = new ArrayList<>();
    runs.add(new Run(transition.action(), Terms.TRUE, transition.action().formula(), true));
    chart.blocks().exits().forEach(block -> runs.addAll(exiting(transition, block)));
    chart.blocks().enters().forEach(block -> runs.addAll(entering(transition, block)));
    chart
        .blocks()
        .invariants()
        .forEach(block -> runs.add(new Run(block, Terms.TRUE, Terms.TRUE, true)));

    List<Term> conjuncts = new ArrayList<>();
    Set<StateVariable> settled = new HashSet<>();
    for (Run run : runs) {
      // A variable that one block alone names is framed in that block's `else`, where it is
      // assigned.
      List<StateVariable> own =
          run.runs().equals(Terms.TRUE)
              ? List.of()
              : chart.variables().stream()
                  .filter(
                      each ->
                          each.level() == 0
                              && !each.external()
                              && run.names(each)
                              && runs.stream().filter(other -> other.names(each)).count() == 1)
                  .toList();
      settled.addAll(own);
      conjuncts.add(runOrKeep(run, own.stream().map(StateVariable::relation).toList()));
    }
    chart.variables().stream()
        .filter(each -> !settled.contains(each))
        .forEach(each -> conjuncts.add(frame(transition, each, runs)));
    return Terms.and(conjuncts);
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

  private static Term frame(Transition transition, StateVariable variable, List<Run> runs) {
    Term named = Terms.or(runs.stream().filter(run -> run.names(variable)).map(Run::runs).toList());
    Term sisterNamed =
        Terms.or(runs.stream().filter(run -> run.namesSisterOf(variable)).map(Run::runs).toList());
    boolean hasOwnCopy = variable.home().family().encloses(transition.home());
    Term ifNamed = hasOwnCopy ? Terms.or(sisterNamed, sistersUnchanged(variable)) : Terms.TRUE;
    Term ifNot = variable.external() ? Terms.TRUE : Terms.unchanged(variable.relation());
    return ifNamed.equals(Terms.TRUE)
        ? Terms.implies(Terms.not(named), ifNot)
        : Terms.conditional(named, ifNamed, ifNot);
  }

  /** {@code all other: P - this | other.v' = other.v}, at each level. */
  private static Term sistersUnchanged(StateVariable variable) {
    List<Term> frames = new ArrayList<>();
    Term now = variable.relation();
    Term next = Terms.primed(now);
    for (State.Parameter parameter : variable.home().parameters()) {
      Variable other = Variable.atom("other");
      frames.add(
          Terms.all(
              other,
              Terms.difference(parameter.atoms(), parameter.self()),
              Terms.equal(Terms.join(other, next), Terms.join(other, now))));
      now = Terms.join(parameter.self(), now);
      next = Terms.join(parameter.self(), next);
    }
    return Terms.and(frames);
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
      return new Run(block, condition, block.formula(), true);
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
    return new Run(
        block,
        Terms.exists(bindings, runs),
        Terms.all(bindings, Terms.implies(runs, Substitution.apply(block.formula(), renamed))),
        false);
  }
}
