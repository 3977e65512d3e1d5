/** What every engine takes and gives: settings in; a decision and progress out. */
package alloy2tla.checker.engine;
