/** Compiles plans into initial predicates and actions. */
package alloy2tla.translator.emit.action;
