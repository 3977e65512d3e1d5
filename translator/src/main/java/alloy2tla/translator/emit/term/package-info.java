/** Compiles terms and domains. */
package alloy2tla.translator.emit.term;
