/** The meaning of a statechart: its control relations, initial snapshots and small steps. */
package alloy2tla.translator.dash.step;
