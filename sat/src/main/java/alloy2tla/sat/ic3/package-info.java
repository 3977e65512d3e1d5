/** IC3, which proves that a transition system never reaches a target. */
package alloy2tla.sat.ic3;
