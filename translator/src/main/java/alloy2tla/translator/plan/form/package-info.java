/** Plans and the domains of their choices: what the planner makes and the emitter reads. */
package alloy2tla.translator.plan.form;
