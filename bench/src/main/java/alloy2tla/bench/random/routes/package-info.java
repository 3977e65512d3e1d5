/** The ways to answer one problem, set against each other. */
package alloy2tla.bench.random.routes;
