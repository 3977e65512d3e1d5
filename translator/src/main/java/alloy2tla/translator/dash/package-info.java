/** Lowers Dash+ statecharts, and the properties written about them, to the core logic. */
package alloy2tla.translator.dash;
