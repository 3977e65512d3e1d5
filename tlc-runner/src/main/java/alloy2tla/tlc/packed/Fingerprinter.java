package alloy2tla.tlc.packed;

import alloy2tla.tlc.compile.Compiled;
import alloy2tla.tlc.overrides.Digests;
import alloy2tla.tlc.staged.StateLayout;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * Hashes packed states to 64 bits, for one thread. How it does so is part of the format of a
 * checkpoint.
 */
interface Fingerprinter {
  long of(long[] state);

  /** A hash of some of the bits of each word. */
  static Fingerprinter ofBits(long[] masks, long seed) {
    long[] salts = new long[masks.length];
    Arrays.setAll(salts, word -> Digests.mix(seed, word));
    return state -> {
      long sum = 0;
      for (int word = 0; word < masks.length; word++) {
        sum += Digests.mix(0, (state[word] & masks[word]) ^ salts[word]);
      }
      return sum;
    };
  }

  /** Gives each thread a hash under which states are the same if a view shows no difference. */
  static Supplier<Fingerprinter> of(StateLayout layout, Compiled.View view, long seed) {
    Fingerprinter exact = ofBits(layout.bitsOf(view.variables()), seed);
    if (view.pools().isEmpty()) {
      return () -> exact;
    }
    Facts facts = new Facts(layout, view, seed);
    return () -> new OrbitFingerprinter(facts, exact);
  }
}
