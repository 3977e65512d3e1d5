package alloy2tla.api;

import java.time.Duration;

/**
 * The size of a search. Another encoding, or another release, may give other figures.
 *
 * @param states distinct states
 * @param depth the steps that were searched in full
 * @param collision TLC's estimate of the chance that two states shared a fingerprint, or 0
 * @param satConfigs whether a SAT solver listed the values of the static relations for TLC
 */
public record Stats(
    long states, long generated, int depth, double collision, boolean satConfigs, Duration time) {}
