/** Reads a statechart's syntax into a chart: it resolves the names and reports what is at fault. */
package alloy2tla.translator.dash.read;
