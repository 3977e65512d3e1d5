package alloy2tla.checker.ctl;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Problem;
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
import java.util.function.IntFunction;

/**
 * A problem whose goal is CTL. The facts give the graph, and those of the form {@code always
 * eventually} say which paths are fair. A premise of the command counts as a fact.
 */
public final class Branching {
  private final Problem problem;
  private final Automaton system;
  private final Goal goal;

  public Branching(Problem original) {
    problem = withPremisesAsFacts(Witnesses.of(original));
    system = Machines.behaviour(problem);
    goal = new Goal(problem, Integer::toString);
    requireSameGraph(original);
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

  /** The same question about finite traces, if the goal asks only whether a state is reachable. */
  public Optional<Problem> reachability() {
    return goal.target()
        .filter(target -> system.fairness().isEmpty())
        .map(target -> problem.withGoal(Terms.eventually(target), Problem.Semantics.FINITE));
  }

  public Automaton system() {
    return system;
  }

  /** The goal, with {@code names.apply(n)} as the label of its n-th state formula. */
  public Goal goal(IntFunction<String> names) {
    return new Goal(problem, names);
  }
}
