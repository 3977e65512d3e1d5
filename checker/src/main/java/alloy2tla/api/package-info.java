/**
 * The Java API of alloy2tla, and the only package that other programs should use. Start at {@link
 * alloy2tla.api.Model}.
 */
package alloy2tla.api;
