/** Questions about a circuit, put to a SAT solver. */
package alloy2tla.sat.solver;
