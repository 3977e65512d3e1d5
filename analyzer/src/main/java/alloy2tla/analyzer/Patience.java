package alloy2tla.analyzer;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs the Analyzer's code for a limited time, and turns however it fails into an exception of
 * ours.
 */
final class Patience {
  private static final long STACK_BYTES = 256L << 20;

  private Patience() {}

  /**
   * Translation to SAT cannot be stopped, so a late worker is left to end at its solver's deadline.
   */
  static <T> T within(Duration limit, Callable<T> work) throws AnalyzerException {
    FutureTask<T> task = new FutureTask<>(work);
    Thread worker = new Thread(null, task, "analyzer", STACK_BYTES);
    worker.setDaemon(true);
    worker.start();
    try {
      return task.get(limit.toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException late) {
      throw new AnalyzerException("no answer in " + limit.toSeconds() + " s", late);
    } catch (ExecutionException failed) {
      Throwable cause = Objects.requireNonNullElse(failed.getCause(), failed);
      throw new AnalyzerException(cause.toString().strip().replaceAll("\\s+", " "), cause);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new AnalyzerException("interrupted", interrupted);
    }
  }
}
