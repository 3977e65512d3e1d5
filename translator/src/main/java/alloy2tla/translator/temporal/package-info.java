/**
 * From a problem, whose formulas speak of whole traces, to a machine, whose formulas speak of one
 * step.
 */
package alloy2tla.translator.temporal;
