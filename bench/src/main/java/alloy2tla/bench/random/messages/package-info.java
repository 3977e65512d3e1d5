/** Random protocols on a pool of messages, most of which TLC searches as records. */
package alloy2tla.bench.random.messages;
