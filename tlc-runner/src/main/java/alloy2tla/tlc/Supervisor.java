package alloy2tla.tlc;

/** Watches and steers a running job. It is called on the thread that runs the job. */
public interface Supervisor {
  /** Called a few times a second, except during a pause. */
  void progress(Statistics statistics);

  /** How many of the job's workers may run now. With none, the job is paused, but its time runs. */
  default int workers() {
    return Integer.MAX_VALUE;
  }

  default boolean isCancelled() {
    return false;
  }
}
