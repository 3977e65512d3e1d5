package alloy2tla.cli;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Shows a log that a run is alive: now and then, a line for each thing that it is doing. */
final class Heartbeat implements AutoCloseable {
  private final Terminal terminal;
  private final Future<?> beating;
  private final long start = System.nanoTime();
  private final List<Supplier<String>> doing = new CopyOnWriteArrayList<>();
  private final ScheduledExecutorService timer = new ScheduledThreadPoolExecutor(1, Errand::daemon);

  Heartbeat(Terminal terminal) {
    this.terminal = terminal;
    long period = terminal.period().toNanos();
    beating = timer.scheduleAtFixedRate(this::beat, period, period, TimeUnit.NANOSECONDS);
  }

  /** Does some work, of which {@code line} says how far it has come. */
  <T> T during(Supplier<String> line, Supplier<T> work) {
    doing.add(line);
    try {
      return work.get();
    } finally {
      synchronized (this) {
        doing.remove(line);
      }
    }
  }

  /** Does something brief after a while. */
  Future<?> after(Duration delay, Runnable action) {
    return timer.schedule(action, delay.toNanos(), TimeUnit.NANOSECONDS);
  }

  private synchronized void beat() {
    // A person has the status line.
    if (terminal.interactive()) {
      return;
    }
    long seconds = Math.round((System.nanoTime() - start) / 1e9);
    doing.forEach(line -> terminal.tell("[" + seconds + " s] " + line.get() + "\n"));
  }

  @Override
  public void close() {
    beating.cancel(false);
    timer.shutdownNow();
  }
}
