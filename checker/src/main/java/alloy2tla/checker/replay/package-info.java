/** Tests the solutions of every engine with the plain evaluator, and shortens them. */
package alloy2tla.checker.replay;
