/** A small language of 64-bit words, and its assembler for the JVM. It knows no TLA+. */
package alloy2tla.tlc.code;
