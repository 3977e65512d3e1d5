package alloy2tla.tlc.child;

import alloy2tla.tlc.Message;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Shortage;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Failures;
import alloy2tla.tlc.search.Halt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs one job on a thread of its own, while watching its progress, memory and disk. */
final class Execution {
  private static final long TICK_MILLIS = 200;

  /** How long TLC's threads get to notice a halt. One long evaluation can keep them from it. */
  private static final long GRACE_MILLIS = 250;

  /** A heap this full spends its time collecting, for minutes before the JVM gives up. */
  private static final double FULL_HEAP = 0.9;

  private static final int FULL_TICKS = 5;

  private final Callable<Engine> setUp;
  private final Path folder;
  private final long diskReserve;
  private final Halt halt;
  private final long started = System.nanoTime();
  private volatile @Nullable Engine engine;
  private int fullTicks;

  Execution(Callable<Engine> setUp, Path folder, long diskReserve, Halt halt) {
    this.setUp = setUp;
    this.folder = folder;
    this.diskReserve = diskReserve;
    this.halt = halt;
  }

  Message.Done run(Consumer<Statistics> progress) throws InterruptedException {
    Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> halt.fail(failure));
    Thread thread = new Thread(this::work, "engine");
    thread.start();
    try {
      while (!halt.await(TICK_MILLIS)) {
        if (halt.allowedWorkers() > 0) {
          progress.accept(statistics());
        }
        halt.grantOverdueRequest();
        watchResources();
      }
    } catch (OutOfMemoryError e) {
      halt.lack(Shortage.HEAP);
    }
    Engine running = engine;
    if (running != null) {
      // A worker that waits for a failed disk may hold the lock that waking needs.
      new Thread(running::wake, "waking").start();
    }
    thread.join(GRACE_MILLIS);
    Outcome outcome = outcome();
    boolean damaged =
        List.of(Ending.ERROR, Ending.MEMORY, Ending.DISK, Ending.CAPACITY, Ending.KILLED)
            .contains(outcome.ending());
    return new Message.Done(outcome, !damaged && !thread.isAlive());
  }

  private void work() {
    try {
      halt.unwindIfSet();
      Engine made = setUp.call();
      engine = made;
      made.run();
      halt.set(Ending.COMPLETE, "");
    } catch (Throwable failure) {
      halt.fail(failure);
    }
  }

  private void watchResources() {
    if (folder.toFile().getUsableSpace() < diskReserve) {
      // A folder that is gone has no space either.
      halt.lack(Files.exists(folder) ? Shortage.SPACE : Shortage.GONE);
    }
    fullTicks = heapIsFull() ? fullTicks + 1 : 0;
    if (fullTicks == FULL_TICKS) {
      System.gc();
      fullTicks = 0;
      if (heapIsFull()) {
        halt.lack(Shortage.HEAP);
      }
    }
  }

  private static boolean heapIsFull() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.totalMemory() - runtime.freeMemory() > FULL_HEAP * runtime.maxMemory();
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - started);
  }

  private Statistics statistics() {
    Engine running = engine;
    return running == null ? Statistics.NONE : running.statistics(elapsed());
  }

  private Outcome outcome() {
    Engine ended = engine;
    Halt cause = halt;
    if (ended != null) {
      try {
        return ended.outcome(elapsed());
      } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError failure) {
        cause = new Halt();
        cause.fail(failure);
      }
    }
    Halt.Reason reason = cause.reason();
    return new Outcome(
        reason.ending(),
        reason.message(),
        Failures.locate(reason.message()),
        List.of(),
        Map.of(),
        statistics());
  }
}
