/** The names that properties use of a statechart, and what a command that uses them asks. */
package alloy2tla.translator.dash.property;
