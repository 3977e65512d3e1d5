/** Transition systems as circuits, the bounded search, and liveness as safety. */
package alloy2tla.sat.system;
