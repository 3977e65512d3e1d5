/** From constraints to the tightest domain for a relation or a variable. */
package alloy2tla.translator.plan.narrow;
