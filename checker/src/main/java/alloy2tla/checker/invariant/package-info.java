/** Turns the invariant that IC3 found into a few quantified formulas in the model's own names. */
@org.jspecify.annotations.NullMarked
package alloy2tla.checker.invariant;
