/** The command line: verbs and their flags. It uses the checker through its public API alone. */
package alloy2tla.cli;
