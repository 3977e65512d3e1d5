/** Compiles a module's initial states, steps, invariants and labels to code on packed states. */
package alloy2tla.tlc.compile;
