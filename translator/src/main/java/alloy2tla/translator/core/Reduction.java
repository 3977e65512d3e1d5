package alloy2tla.translator.core;

import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A problem with fewer states that stands for another. Their traces correspond step by step, take
 * the same actions, and agree on the goal and on all that is observed.
 *
 * @param problem the one to search
 * @param deadEnd present if the original is {@code DEAD_END} and having no successor says nothing
 *     in the smaller problem: that is then a {@code FINITE} search for this formula, which holds in
 *     the states that stand for a dead end
 * @param completion turns a trace of the smaller problem into one of the original, which ends in a
 *     dead end if {@code deadEnd} holds in the last state. It keeps the trace's witnesses
 */
public record Reduction(
    Problem problem, Optional<Term> deadEnd, UnaryOperator<Instance> completion) {}
