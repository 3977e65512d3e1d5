/**
 * A machine as a circuit. Each tuple that a relation may hold is a variable, its <em>cell</em>, and
 * quantifiers are spelt out over the atoms.
 */
package alloy2tla.translator.ground;
