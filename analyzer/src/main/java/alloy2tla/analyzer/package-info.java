/** All use of the Alloy Analyzer: its verdicts, its judgement of our instances, and its XML. */
package alloy2tla.analyzer;
