package alloy2tla.translator.eval;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import java.util.stream.IntStream;

/**
 * An instance as a sequence of positions: a lasso unrolled for ever, a finite trace, or a static
 * instance, which is one state that repeats.
 *
 * @param pastDepth how deep past operators nest in what is being evaluated
 */
record Timeline(Instance instance, int pastDepth) {
  /** A prime has looked beyond the last state of a finite trace. */
  static final class EndOfTrace extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    EndOfTrace() {
      super("the trace ends before that state");
    }
  }

  /** The timeline on which to evaluate a term. */
  static Timeline of(Instance instance, Term term) {
    return new Timeline(
        instance, Reads.of(term).has(Term.Temporal.Tense.PAST) ? pastDepth(term) : 0);
  }

  boolean isFinite() {
    return !instance.states().isEmpty() && instance.loop().isEmpty();
  }

  /** The index of the state at a position. */
  int state(int position) {
    if (position < instance.states().size()) {
      return position;
    }
    if (isFinite()) {
      throw new EndOfTrace();
    }
    return loop() + (position - loop()) % period();
  }

  /** The positions from one on, far enough that the later ones bring nothing new. */
  IntStream future(int position) {
    // Each level of past operators can take one more turn of the loop to settle.
    int end =
        isFinite()
            ? instance.states().size()
            : Math.max(position, loop() + pastDepth * period()) + period();
    return IntStream.range(position, end);
  }

  /** The positions from one back to the first. */
  IntStream past(int position) {
    return IntStream.iterate(position, at -> at >= 0, at -> at - 1);
  }

  private int loop() {
    return instance.loop().orElse(0);
  }

  private int period() {
    return Math.max(1, instance.states().size() - loop());
  }

  private static int pastDepth(Term term) {
    Term exposed = Substitution.exposed(term);
    int own =
        exposed instanceof Term.Temporal node && node.op().tense() == Term.Temporal.Tense.PAST
            ? 1
            : 0;
    return own + Parts.of(exposed).stream().mapToInt(Timeline::pastDepth).max().orElse(0);
  }
}
