/** Rewrites finished TLA+, for speed or for its reader. */
package alloy2tla.translator.emit.rewrite;
