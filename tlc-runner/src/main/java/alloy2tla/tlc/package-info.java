/**
 * Runs TLC in a child JVM. A {@link alloy2tla.tlc.Job} goes to {@link alloy2tla.tlc.Tlc}, and an
 * {@link alloy2tla.tlc.Outcome} comes back. Nothing here knows Alloy.
 */
package alloy2tla.tlc;
