/**
 * What the interpreted and the compiled search share: the table of states, and what each task takes
 * from them.
 */
package alloy2tla.tlc.search;
