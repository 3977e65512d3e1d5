package alloy2tla.checker.ctl;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.tlc.LocalRun;
import alloy2tla.checker.engine.tlc.MachineSearch;
import alloy2tla.checker.portfolio.Decider;
import alloy2tla.tlc.Task;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.logic.Conjuncts;
import alloy2tla.translator.temporal.Automaton;
import alloy2tla.translator.temporal.Machines;
import alloy2tla.translator.temporal.Witnesses;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Decides a problem whose goal is CTL. The facts give the graph, and those of the form {@code
 * always eventually} say which paths are fair. A premise of the command counts as a fact.
 */
public final class Branching {
  private final Problem problem;
  private final Automaton system;
  private final Goal goal;

  private Branching(Problem original) {
    problem = withPremisesAsFacts(Witnesses.of(original));
    system = Machines.behaviour(problem);
    goal = new Goal(problem, Integer::toString);
    requireSameGraph(original);
  }

  public static Decision decide(Problem problem, Settings settings) {
    Branching branching = new Branching(problem);
    return branching
        .reachability()
        .map(simple -> Decider.decide(simple, settings))
        .orElseGet(
            () ->
                reduced(problem, settings).map(Branching::new).orElse(branching).onGraph(settings));
  }

  /**
   * A reduction for CTL keeps the declarations and is bisimilar, so its traces need no completion.
   */
  private static Optional<Problem> reduced(Problem problem, Settings settings) {
    return settings.encoding() == Settings.Encoding.PLAIN
        ? Optional.empty()
        : problem.reducer().reduce(problem, List.of()).map(Reduction::problem);
  }

  /** The same question as one about finite traces, which is the only CTL that TLA+ can state. */
  public static Problem asInvariant(Problem problem) {
    return new Branching(problem)
        .reachability()
        .orElseThrow(
            () ->
                new UnsupportedException(
                    "TLA+ for this CTL formula (TLA+ speaks of single traces, so only `ag` of a"
                        + " state formula without fairness has a TLA+ form; `check` decides the"
                        + " rest on TLC's state graph)",
                    problem.heading().span()));
  }

  private static Problem withPremisesAsFacts(Problem problem) {
    List<Constraint> facts = new ArrayList<>(problem.facts());
    List<Term> goals = new ArrayList<>();
    for (Term conjunct :
        Conjuncts.opening(Goal::branches).keepingSinglesWhole().of(problem.goal())) {
      if (Goal.branches(conjunct)) {
        goals.add(conjunct);
      } else {
        facts.add(new Constraint("", Constraint.Kind.GOAL, conjunct, problem.heading().span()));
      }
    }
    for (Constraint fact : facts) {
      if (Goal.branches(fact.formula())) {
        throw new UnsupportedException("CTL in a fact", fact.span());
      }
    }
    return problem.withFacts(facts).withGoal(Terms.and(goals), problem.semantics());
  }

  /**
   * A variable that tracks a fact's guess about the future would split states, and CTL can tell.
   */
  private void requireSameGraph(Problem original) {
    if (original.declarations().stream().noneMatch(each -> each.relation().variable())) {
      return;
    }
    for (Declaration declaration : system.machine().declarations()) {
      if (declaration.role() == Declaration.Role.AUXILIARY
          && original.declarations().stream()
              .noneMatch(own -> own.relation().equals(declaration.relation()))) {
        throw new UnsupportedException(
            "CTL with a fact that is neither about the first state, nor `always` of a step, nor"
                + " fairness",
            declaration.span().or(problem.heading().span()));
      }
    }
  }

  private Optional<Problem> reachability() {
    return goal.target()
        .filter(target -> system.fairness().isEmpty())
        .map(target -> problem.withGoal(Terms.eventually(target), Problem.Semantics.FINITE));
  }

  private Decision onGraph(Settings settings) {
    // The labels of the fairness conditions come first, in pairs.
    List<Objective.Label> labels = new ArrayList<>();
    for (Objective.Fairness condition : system.fairness()) {
      labels.add(new Objective.Label("Trigger", condition.indices(), condition.trigger()));
      labels.add(new Objective.Label("Response", condition.indices(), condition.response()));
    }
    int fairLabels = labels.size();
    goal.stateFormulas()
        .forEach(formula -> labels.add(new Objective.Label("Holds", List.of(), formula)));
    Machine machine = Machines.withObjective(system.machine(), new Objective.Graph(labels));
    MachineSearch search = MachineSearch.of(MachineSearch.plan(machine, settings), settings);
    List<String> names = search.emitted().labels();
    List<Task.Fairness> conditions =
        IntStream.range(0, fairLabels / 2)
            .mapToObj(i -> new Task.Fairness(names.get(2 * i), names.get(2 * i + 1)))
            .toList();
    // Only now are the names of the labels known.
    Goal named = new Goal(problem, label -> names.get(fairLabels + label));
    Decision decision =
        search
            .decide(
                new Task.Branching(
                    named.formula(), conditions, search.emitted().legend().configuration()))
            .plusNotes(LocalRun.notes("the search of the state graph", settings));
    return decision.isUnsat() && decision.stats().states() == 0
        ? decision.plusNotes(
            List.of("there is no initial state at this scope, so the formula was never tested"))
        : decision;
  }
}
