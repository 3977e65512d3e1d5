/** A plain interpreter of unplanned terms on a given instance. It judges what TLC finds. */
package alloy2tla.translator.eval;
