package alloy2tla.tlc;

import java.util.function.Consumer;

/**
 * Runs jobs, each in a child JVM that dies with this one. Any number of threads may call it at
 * once. Closing it ends its children and deletes their files.
 */
public final class Tlc implements AutoCloseable {
  /** Starts a child in the background, so that it is ready when a job with this memory comes. */
  public void prepare(Limits limits) {}

  /** Runs a job to its end. */
  public Outcome run(Job job) {
    return run(job, progress -> {});
  }

  /**
   * Runs a job to its end, and reports progress on the calling thread a few times a second. To
   * cancel, interrupt that thread: the outcome is then {@code CANCELLED}, and it stays interrupted.
   */
  public Outcome run(Job job, Consumer<Statistics> progress) {
    return Outcome.of(Outcome.Ending.ERROR, "no child JVM yet", Statistics.NONE);
  }

  @Override
  public void close() {}
}
