/** The child JVM: the only code that touches TLC's classes, apart from the operator overrides. */
package alloy2tla.tlc.child;
