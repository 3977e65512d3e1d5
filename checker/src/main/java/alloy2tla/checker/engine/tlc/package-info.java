/** The engine that runs TLC: which machines to give it, and what its answers prove. */
package alloy2tla.checker.engine.tlc;
