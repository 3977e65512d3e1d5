/** The way in: from a file in any of the languages to a program. */
package alloy2tla.translator;
