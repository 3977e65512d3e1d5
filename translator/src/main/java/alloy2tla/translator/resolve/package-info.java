/**
 * From syntax to a typed {@link alloy2tla.translator.resolve.Model}, by way of {@link
 * alloy2tla.translator.resolve.Resolver}.
 *
 * <p>Overloading is settled in two walks. Going up, each expression becomes a draft, whose type
 * bounds all its readings. Going down, each draft is told which part of that type its context can
 * use, picks its reading, and becomes a term.
 */
package alloy2tla.translator.resolve;
