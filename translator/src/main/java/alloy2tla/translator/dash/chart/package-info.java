/** A statechart with its names and expressions resolved, and what follows from its shape alone. */
package alloy2tla.translator.dash.chart;
