/** Random TCMC models, small enough for the Analyzer to hold all their states. */
package alloy2tla.bench.random.tcmc;
