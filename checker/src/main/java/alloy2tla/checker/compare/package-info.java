/** Our verdicts and instances set against the Analyzer's, and outside instances against a model. */
package alloy2tla.checker.compare;
