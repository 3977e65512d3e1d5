/** Java forms of the TLA+ library's operators, which TLC calls in place of their definitions. */
package alloy2tla.tlc.overrides;
