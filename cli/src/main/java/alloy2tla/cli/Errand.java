package alloy2tla.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** Work on a thread of its own, so that it can be left behind, whatever it costs. */
final class Errand<T> implements AutoCloseable {
  private final FutureTask<T> task;
  private final AtomicBoolean started = new AtomicBoolean();

  Errand(Supplier<T> work) {
    task = new FutureTask<>(work::get);
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "alloy2tla");
    thread.setDaemon(true);
    return thread;
  }

  /** Starts the work, unless it has been started. */
  void start() {
    if (!started.getAndSet(true)) {
      daemon(task).start();
    }
  }

  /** The value; or nothing if the time passes first, or this thread is interrupted. */
  Optional<T> await(Duration most) {
    start();
    try {
      return Optional.of(task.get(most.toNanos(), TimeUnit.NANOSECONDS));
    } catch (TimeoutException late) {
      return Optional.empty();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(failed.getCause());
    }
  }

  /** Interrupts the work, if it still runs. */
  @Override
  public void close() {
    task.cancel(true);
  }
}
