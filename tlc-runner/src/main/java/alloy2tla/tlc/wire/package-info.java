/** What passes between a parent and its child JVM, over the child's standard streams. */
package alloy2tla.tlc.wire;
