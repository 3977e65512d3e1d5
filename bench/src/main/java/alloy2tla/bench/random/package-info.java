/** Random well-typed Alloy models, on which the two encodings and the Analyzer must agree. */
package alloy2tla.bench.random;
