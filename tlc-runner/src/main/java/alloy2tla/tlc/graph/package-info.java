/** Fair cycles and CTL on a state graph held in arrays. Nothing here knows TLC. */
package alloy2tla.tlc.graph;
