/** Relations that are compiled as far as their shape, and their TLA+ values. */
package alloy2tla.translator.emit.relation;
