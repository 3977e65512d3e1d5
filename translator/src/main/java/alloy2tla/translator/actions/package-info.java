/** Restates the steps of an Alloy model as a choice among actions, however they were written. */
package alloy2tla.translator.actions;
