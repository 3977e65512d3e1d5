/**
 * Turns what the passes and searches give into the records of the public API, in the user's names.
 */
package alloy2tla.checker.present;
