/** The names, definitions and assumptions of the module being written. */
package alloy2tla.translator.emit.names;
