package alloy2tla.tlc.packed;

import alloy2tla.tlc.code.Routines;
import alloy2tla.tlc.compile.Compiled;
import java.util.function.LongConsumer;

/**
 * Runs a module's routines for one thread. A state that it hands out is good until the callee
 * returns.
 */
final class Steps {
  private final Routines maker;

  /** Evaluates formulas while the other is in the middle of a step. */
  private final Routines judge;

  private final long[] made;
  private final Fingerprinter fingerprinter;

  Steps(Compiled module, Fingerprinter fingerprinter) {
    maker = module.routines();
    judge = module.routines();
    made = new long[module.layout().words()];
    this.fingerprinter = fingerprinter;
  }

  /** Where each state is made. */
  long[] made() {
    return made;
  }

  void initial(LongConsumer onEach) {
    maker.listen(onEach);
    maker.run(Compiled.INITIAL, made, made);
  }

  void successors(long[] state, LongConsumer onEach) {
    maker.listen(onEach);
    maker.run(Compiled.STEP, state, made);
  }

  boolean breaksInvariant(long[] state) {
    return judge.run(Compiled.INVARIANT, state, state) == 0;
  }

  void indices(Compiled.Label label, long[] state, long[] successor, LongConsumer each) {
    judge.listen(each);
    judge.run(label.routine(), state, successor);
  }

  long fingerprint(long[] state) {
    return fingerprinter.of(state);
  }
}
