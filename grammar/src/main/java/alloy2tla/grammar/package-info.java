/** Source files, positions in them, and what is reported about them. */
package alloy2tla.grammar;
