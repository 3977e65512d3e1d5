package alloy2tla.checker.run;

/**
 * How far a running search has come.
 *
 * @param states the distinct states so far
 * @param queue those whose successors are still to be made
 */
public record Progress(long states, int depth, long queue) {}
