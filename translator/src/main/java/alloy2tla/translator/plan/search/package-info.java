/**
 * The cell-by-cell form of a static problem. A <em>cell</em> says whether one tuple is in one
 * relation. Quantifiers are instantiated over the atoms, so that each constraint becomes a
 * condition on cells, which TLC can test and propagate on partial values. Nothing here makes a
 * choice: the search is TLC's.
 */
package alloy2tla.translator.plan.search;
