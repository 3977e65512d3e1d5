/** Runs a static problem that orders a signature of times or states as steps, one for each atom. */
package alloy2tla.translator.timeline;
