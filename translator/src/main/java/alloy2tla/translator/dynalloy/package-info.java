/**
 * DynAlloy: programs become control-flow graphs, and those a step formula over a program counter.
 */
package alloy2tla.translator.dynalloy;
