/** Turns a planned machine into a TLA+ module and its .cfg, and says how to read TLC's values. */
package alloy2tla.translator.emit;
