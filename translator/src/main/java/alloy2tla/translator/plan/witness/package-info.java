/** Restates a static machine so that fields are searched only at the goal's witnesses. */
package alloy2tla.translator.plan.witness;
