/**
 * Makes the search of a statechart smaller without changing its answer: inputs stay unread until a
 * step depends on them, and a value that nothing will read is not chosen.
 */
package alloy2tla.translator.dash.reduce;
