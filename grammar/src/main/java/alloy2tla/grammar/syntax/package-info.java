/** Immutable syntax trees of Alloy 6, Dash+ and DynAlloy. Names in them are not yet resolved. */
package alloy2tla.grammar.syntax;
