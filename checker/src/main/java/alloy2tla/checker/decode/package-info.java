/** Stands between the emitter and TLC: hands it a module, and reads its states as relations. */
package alloy2tla.checker.decode;
