/** The relational logic that every language lowers to, and the values that it denotes. */
package alloy2tla.translator.core;
