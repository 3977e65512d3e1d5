/** The strategy: which machines to give TLC for a problem, and what its answers prove. */
package alloy2tla.checker.run;
