package alloy2tla.sat.system;

/** Two literals about a step: if the trigger holds infinitely often, so must the response. */
public record Fairness(int trigger, int response) {}
