/**
 * Makes the search of a statechart smaller without changing its answer: inputs stay unread until a
 * step depends on them.
 */
package alloy2tla.translator.dash.reduce;
