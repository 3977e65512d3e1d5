/** Boolean circuits, and the counts and arithmetic that are built from them. */
package alloy2tla.sat.circuit;
