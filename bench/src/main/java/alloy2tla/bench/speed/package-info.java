/** The benchmark: whole processes, measured side by side in one run. */
package alloy2tla.bench.speed;
