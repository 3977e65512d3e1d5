/** Drivers that put several questions to the decider: induction, cores and sweeps of scopes. */
package alloy2tla.checker.proof;
