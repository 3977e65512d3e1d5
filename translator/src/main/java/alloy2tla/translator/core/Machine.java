package alloy2tla.translator.core;

import java.util.List;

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
}
