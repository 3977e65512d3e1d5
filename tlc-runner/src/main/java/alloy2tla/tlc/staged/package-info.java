/** TLA+ values as the code that will compute them, and their packing into the bits of a state. */
package alloy2tla.tlc.staged;
