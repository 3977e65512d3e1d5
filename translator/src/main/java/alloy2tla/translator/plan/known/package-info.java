/** What is known at a point of a plan, and what can be proved from that. */
package alloy2tla.translator.plan.known;
