/** Searches on packed states with compiled steps: local, saved and served. */
package alloy2tla.tlc.packed;
