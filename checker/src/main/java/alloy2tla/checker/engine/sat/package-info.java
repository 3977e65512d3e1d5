/** The engines that put a problem, as a circuit, to a SAT solver. */
package alloy2tla.checker.engine.sat;
