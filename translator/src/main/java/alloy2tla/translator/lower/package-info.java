/**
 * From a resolved Alloy model and a scope to a problem: atoms, bounds and the signature hierarchy.
 */
package alloy2tla.translator.lower;
