/** From source text to syntax trees. {@link alloy2tla.grammar.parser.Syntax} is the way in. */
package alloy2tla.grammar.parser;
