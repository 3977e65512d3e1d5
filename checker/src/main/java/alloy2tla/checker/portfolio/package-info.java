/** The strategy: which engines run for a question, and how they share the cores. */
package alloy2tla.checker.portfolio;
