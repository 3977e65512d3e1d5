/** How TLA+ values stand for relations, for the emitter and for whoever reads a state. */
package alloy2tla.translator.emit.layout;
