/** Orders the tests, assignments, splits and choices that make a plan. */
package alloy2tla.translator.plan.order;
