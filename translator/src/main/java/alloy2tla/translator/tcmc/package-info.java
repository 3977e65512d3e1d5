/**
 * Static Alloy models in the style of transitive-closure model checking (TCMC), where the states of
 * a system are the atoms of one signature. They are read as that system itself.
 */
package alloy2tla.translator.tcmc;
