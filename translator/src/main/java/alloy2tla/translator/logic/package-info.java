/** Rewritings of formulas that the passes share: normal form, conjuncts and unrolling. */
package alloy2tla.translator.logic;
