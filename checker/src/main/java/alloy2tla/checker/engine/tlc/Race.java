package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Fault;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Two routes, of which the first to reach a verdict gives it. The rival starts only if the
 * favourite takes long, and the favourite says why there is no verdict.
 */
record Race(Route favourite, Route rival) implements Route {
  /** Until then the favourite has the cores to itself. */
  private static final Duration HEAD_START = Duration.ofSeconds(6);

  private static final Duration LONGEST_TURN = Duration.ofMinutes(1);
  private static final double FAVOURITE_SHARE = 0.75;

  /** The rival gets one worker for so many of the favourite's. */
  private static final int RIVAL_RATIO = 4;

  private static final long STACK_BYTES = 256L << 20;

  @Override
  public Decision decide(Settings settings) {
    // A limit on memory is for one JVM, so it rules out two.
    return settings.workers() > 1 && settings.memory().isEmpty()
        ? sideBySide(settings)
        : inTurn(settings);
  }

  private Decision inTurn(Settings settings) {
    for (Duration turn = LONGEST_TURN; ; turn = turn.multipliedBy(2)) {
      Decision first =
          favourite.decide(settings.withDeadline(settings.deadline().share(FAVOURITE_SHARE, turn)));
      if (!first.isUnknown() || first.stoppedBy(Reason.Code.CANCELLED)) {
        return first;
      }
      Decision second = challenge(settings.withDeadline(settings.deadline().atMost(turn)));
      if (!second.isUnknown()) {
        return second;
      }
      if (settings.deadline().isPast() || !first.stoppedBy(Reason.Code.TIMEOUT)) {
        return first;
      }
    }
  }

  private Decision sideBySide(Settings settings) {
    ExecutorService threads = Executors.newFixedThreadPool(2, Race::thread);
    try {
      ExecutorCompletionService<Decision> finished = new ExecutorCompletionService<>(threads);
      Future<Decision> main = finished.submit(() -> favourite.decide(settings));
      if (finished.poll(HEAD_START.toMillis(), TimeUnit.MILLISECONDS) != null
          && !main.get().isUnknown()) {
        return main.get();
      }
      Future<Decision> other =
          finished.submit(
              () ->
                  challenge(
                      settings
                          .withWorkers(Math.max(1, settings.workers() / RIVAL_RATIO))
                          .withProgress(progress -> {})));
      Future<Decision> first = main.isDone() ? main : finished.take();
      if (hasVerdict(first)) {
        return first.get();
      }
      return main.get().isUnknown() && !other.get().isUnknown() ? other.get() : main.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Decision.cancelled();
    } catch (ExecutionException failed) {
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new Fault("a search failed: " + failed.getCause());
    } finally {
      threads.shutdownNow();
    }
  }

  /**
   * A route that failed has none. A rival's failure is reported if the favourite has none either.
   */
  private static boolean hasVerdict(Future<Decision> route) throws InterruptedException {
    try {
      return !route.get().isUnknown();
    } catch (ExecutionException failed) {
      return false;
    }
  }

  private Decision challenge(Settings settings) {
    try {
      return rival.decide(settings);
    } catch (UnsupportedException beyondIt) {
      return Decision.unsupported(beyondIt);
    }
  }

  private static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "route", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }
}
