/**
 * Steps through a model by hand: plans are run in this process, one state at a time, with no TLC.
 */
package alloy2tla.checker.step;
