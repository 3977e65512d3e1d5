/**
 * From a problem to a specification for people and stock TLC: the system, and apart from it the
 * question, each in TLA+'s own words where those provably mean the same.
 */
package alloy2tla.translator.spec;
