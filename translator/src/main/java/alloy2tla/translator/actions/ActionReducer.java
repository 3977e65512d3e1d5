package alloy2tla.translator.actions;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Reducer;
import alloy2tla.translator.core.Reduction;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Gives TLC an Alloy problem whose steps are a choice among actions: sets of events become
 * disjunctions, inputs become parameters of the actions, and a variable that records the last
 * action gives one case for each of its values.
 */
public enum ActionReducer implements Reducer {
  INSTANCE;

  @Override
  public Optional<Reduction> reduce(Problem problem, List<Term> observed) {
    return Optional.empty();
  }

  @Override
  public Optional<Reduction> restate(Problem problem) {
    if (problem.semantics() != Problem.Semantics.INFINITE) {
      return Optional.empty();
    }
    Partitions partitions = new Partitions(problem.declarations());
    Problem respelt = problem.rewritten(new ActionForm(problem.universe(), partitions));
    for (Declaration each : problem.declarations()) {
      respelt = each.relation().variable() ? byNextValue(each, respelt, partitions) : respelt;
    }
    Optional<Reduction> alike =
        Optional.of(new Reduction(respelt, Optional.empty(), UnaryOperator.identity()))
            .filter(each -> !each.problem().equals(problem));
    return Inputs.removed(respelt, partitions).or(() -> alike);
  }

  /** Writes {@code Last' = A implies a else ...} as {@code (Last' = A and a) or ...}. */
  private static Problem byNextValue(Declaration variable, Problem problem, Partitions partitions) {
    Optional<Parameter> next =
        Parameter.of(variable, true, partitions)
            .filter(each -> partitions.isConstant(Parts.of(each.binding().bound()).get(0)));
    if (next.isEmpty()) {
      return problem;
    }
    Steps steps = Steps.about(Set.of(variable.relation()), problem);
    Binding binding = next.get().binding();
    Term body = next.get().abstracted(steps.formula());
    Cases cases = new Cases(partitions);
    // A variable that steps also read is state like any other, which actions assign.
    if (Reads.of(body).has(variable.relation())
        || !steps.areOfOneKind()
        || !cases.selects(binding, body)
        || Terms.is(Term.Logic.Op.OR, Substitution.exposed(body))) {
      return problem;
    }
    Term recorded = Terms.equal(next.get().meaning(), binding.variable());
    return steps.replacedBy(cases.exists(List.of(binding), Terms.and(recorded, body)));
  }
}
