package alloy2tla.translator.core;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A problem with fewer states that stands for another. Their traces correspond step by step, take
 * the same actions, and agree on the goal and on all that is observed.
 *
 * @param problem the one to search; it is never {@code DEAD_END}, which becomes a {@code FINITE}
 *     search for {@code deadEnd}
 * @param deadEnd if the original is {@code DEAD_END}: holds in the states that stand for one with
 *     no successor. Having no successor in the smaller problem says nothing
 * @param completion turns a trace of the smaller problem into one of the original, which ends in a
 *     dead end if {@code deadEnd} holds in the last state. It keeps the trace's witnesses
 */
public record Reduction(
    Problem problem, Optional<Term> deadEnd, UnaryOperator<Instance> completion) {}
