/** Mutated models, to show that any input gets a result or a diagnostic. */
package alloy2tla.bench.fuzz;
