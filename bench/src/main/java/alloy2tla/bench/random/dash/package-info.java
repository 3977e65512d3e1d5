/** Random Dash+ charts, with questions that must have the same answer in several spellings. */
package alloy2tla.bench.random.dash;
