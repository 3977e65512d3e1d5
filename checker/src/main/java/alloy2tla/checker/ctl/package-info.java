/** Reads a command whose goal is CTL as a system and a formula over labels. */
package alloy2tla.checker.ctl;
