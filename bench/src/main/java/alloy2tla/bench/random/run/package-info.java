/** The command that tries many random models of any kind. */
package alloy2tla.bench.random.run;
