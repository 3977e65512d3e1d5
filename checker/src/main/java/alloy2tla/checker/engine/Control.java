package alloy2tla.checker.engine;

/**
 * The token by which the scheduler pauses and cancels one engine. The engine calls {@link #proceed}
 * and then {@link #isCancelled} every few milliseconds. Any thread may call any method.
 */
public interface Control {
  /** For an engine that runs alone, to its end. */
  Control FREE =
      new Control() {
        @Override
        public void proceed() {}

        @Override
        public int cores() {
          return Integer.MAX_VALUE;
        }

        @Override
        public boolean isCancelled() {
          return false;
        }

        @Override
        public void report(Progress progress) {}
      };

  /** Blocks while the engine is paused. Cancellation and the deadline each end a pause. */
  void proceed();

  /**
   * The cores that the engine may use now, for one that has threads or a process to steer. It is 0
   * during a pause.
   */
  int cores();

  boolean isCancelled();

  /** Tells how far the engine has come. Its outlook sets its share of the cores. */
  void report(Progress progress);
}
