package alloy2tla.tlc.code;

import java.util.function.LongConsumer;

/**
 * The superclass of assembled code. An object holds the variables of a run, so it serves one
 * thread.
 */
public abstract class Routines {
  long[][] tables = new long[0][];
  long[] scratch = new long[0];
  private LongConsumer listener = value -> {};

  /** A value lay outside the type that was to hold it. */
  public static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Misfit() {
      super("a value lies outside its type");
    }
  }

  Routines() {}

  /** Runs the routine of a number, and gives its value. */
  public abstract long run(int routine, long[] now, long[] next);

  /** Sets who gets each {@link Code#output}. */
  public void listen(LongConsumer newListener) {
    listener = newListener;
  }

  final void output(long value) {
    listener.accept(value);
  }

  @SuppressWarnings("DoNotCallSuggester") // Only generated code calls it.
  static long misfit() {
    throw new Misfit();
  }
}
