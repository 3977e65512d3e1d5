package alloy2tla.grammar;

import java.util.concurrent.CancellationException;

/** Lets a deadline or the user stop the loading of a model, by interrupting its thread. */
public final class Interrupts {
  private Interrupts() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("loading was interrupted");
    }
  }
}
