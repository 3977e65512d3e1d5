package alloy2tla.translator.core;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * A problem as a transition system, ready to plan. No constraint has a temporal operator, and only
 * {@code step} has primes, one deep. Declarations hold in every state, as in a {@link Problem}.
 *
 * @param config constraints on static relations alone
 * @param init constraints on the first state
 * @param invariant constraints on every state; a state that breaks one does not exist
 * @param step constraints on every step; with no variable relation, there are no steps
 */
public record Machine(
    Heading heading,
    Universe universe,
    List<Declaration> declarations,
    List<Constraint> config,
    List<Constraint> init,
    List<Constraint> invariant,
    List<Constraint> step,
    Objective objective) {
  public Machine {
    declarations = List.copyOf(declarations);
    config = List.copyOf(config);
    init = List.copyOf(init);
    invariant = List.copyOf(invariant);
    step = List.copyOf(step);
  }

  public Machine withDeclarations(List<Declaration> others) {
    return new Machine(heading, universe, others, config, init, invariant, step, objective);
  }

  public Machine withObjective(Objective other) {
    return new Machine(heading, universe, declarations, config, init, invariant, step, other);
  }

  /** The formulas of the constraints and of the objective. */
  public Stream<Term> formulas() {
    return Stream.concat(
        Stream.of(config, init, invariant, step).flatMap(List::stream).map(Constraint::formula),
        objective.formulas());
  }

  /** This machine with each bound and formula rewritten. */
  public Machine rewritten(Rewriter rewriter) {
    UnaryOperator<List<Constraint>> all =
        constraints ->
            constraints.stream()
                .map(each -> each.withFormula(rewriter.rewrite(each.formula())))
                .toList();
    return new Machine(
        heading,
        universe,
        declarations.stream().map(each -> each.withBound(rewriter.rewrite(each.bound()))).toList(),
        all.apply(config),
        all.apply(init),
        all.apply(invariant),
        all.apply(step),
        objective.rewritten(rewriter));
  }
}
