package alloy2tla.checker.engine;

/** Starts threads whose stack suits passes that recur over deep terms. */
public final class DeepStack {
  private static final long BYTES = 512L << 20;

  private DeepStack() {}

  public static Thread start(Runnable work) {
    Thread thread = new Thread(null, work, "alloy2tla", BYTES);
    // A pass that is slow to notice its cancellation must not keep the JVM alive.
    thread.setDaemon(true);
    thread.start();
    return thread;
  }
}
