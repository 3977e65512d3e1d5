/** The strategy for static commands: which searches TLC runs, and in what order. */
package alloy2tla.checker.statics;
