package alloy2tla.checker.portfolio;

import alloy2tla.checker.engine.Control;
import alloy2tla.checker.engine.Method;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Progress.Outlook;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Shortage;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One engine's run: its search, the token that steers it, and how it ended. The scheduler's thread
 * and the engine's both use it.
 */
final class Lane<T> implements Control {
  private final Method method;
  private final Start start;
  private final Function<Settings, T> search;
  private final Function<Reason, T> noAnswer;
  private Progress progress = new Progress(0, 0, 0, Outlook.OPEN);
  private Duration spent = Duration.ZERO;
  private int cores;
  private boolean started;
  private boolean cancelled;
  private boolean ended;
  private @Nullable Thread thread;
  private @Nullable T answer;
  private @Nullable Throwable failure;

  /** Makes a lane. If the search throws for a mere limit, {@code noAnswer} gives its answer. */
  Lane(Method method, Start start, Function<Settings, T> search, Function<Reason, T> noAnswer) {
    this.method = method;
    this.start = start;
    this.search = search;
    this.noAnswer = noAnswer;
  }

  Method method() {
    return method;
  }

  boolean isTlc() {
    return method == Method.TLC;
  }

  Start start() {
    return start;
  }

  /** The most cores that the engine can use. */
  int width(int workers) {
    return isTlc() ? workers : 1;
  }

  /** Starts the search, unless it has been started. */
  void launch(Executor threads, Settings settings, Runnable onEnd) {
    synchronized (this) {
      if (started) {
        return;
      }
      started = true;
    }
    try {
      threads.execute(
          () -> {
            run(settings.withControl(this));
            onEnd.run();
          });
    } catch (OutOfMemoryError noThread) {
      stop(Reason.Code.MEMORY, Shortage.of(noThread));
    }
  }

  private void run(Settings settings) {
    synchronized (this) {
      thread = Thread.currentThread();
    }
    try {
      end(search.apply(settings), null);
    } catch (UnsupportedException beyondIt) {
      stop(Reason.Code.UNSUPPORTED, String.valueOf(beyondIt.getMessage()));
    } catch (CancellationException stopped) {
      if (settings.deadline().isPast()) {
        stop(Reason.Code.TIMEOUT, "time ran out");
      } else {
        stop(Reason.Code.CANCELLED, "the search was cancelled");
      }
    } catch (OutOfMemoryError full) {
      stop(Reason.Code.MEMORY, Shortage.of(full));
    } catch (RuntimeException | Error fault) {
      end(null, fault);
    }
  }

  /** Answers for an engine that has been told to stop, and has not done so in time. */
  synchronized void giveUp(Reason.Code code, String cause) {
    if (isRunning()) {
      cancel();
      stop(
          code,
          cause
              + (progress.states() > 0
                  ? String.format(Locale.ROOT, " after %,d states", progress.states())
                  : " while the model was being translated, a step searched or a trace replayed"));
    }
  }

  private void stop(Reason.Code code, String message) {
    end(noAnswer.apply(new Reason(code, message)), null);
  }

  private synchronized void end(@Nullable T found, @Nullable Throwable fault) {
    if (!ended) {
      answer = found;
      failure = fault;
      ended = true;
    }
    thread = null;
  }

  synchronized void grant(int count) {
    cores = count;
    notifyAll();
  }

  /** Counts a time slice towards {@link #spent}, if the engine ran in it. */
  synchronized void charge(Duration slice) {
    if (started && cores > 0 && !ended) {
      spent = spent.plus(slice);
    }
  }

  synchronized void cancel() {
    if (cancelled) {
      return;
    }
    cancelled = true;
    notifyAll();
    // The planner and the evaluator know no token. No engine depends on this flag.
    if (thread != null) {
      thread.interrupt();
    }
  }

  synchronized boolean hasStarted() {
    return started;
  }

  synchronized boolean isRunning() {
    return started && !ended;
  }

  /** Whether the engine has ended, or been told to. */
  synchronized boolean isOver() {
    return ended || cancelled;
  }

  synchronized Optional<T> answer() {
    return Optional.ofNullable(answer);
  }

  synchronized Optional<Throwable> failure() {
    return Optional.ofNullable(failure);
  }

  synchronized Progress progress() {
    return progress;
  }

  boolean isStuck() {
    return progress().outlook() == Outlook.STUCK;
  }

  /** The time for which the engine has had a core. */
  synchronized Duration spent() {
    return spent;
  }

  /** Throws what the engine threw, if it failed. */
  void requireNoFailure() {
    failure()
        .ifPresent(
            cause -> {
              throw cause instanceof RuntimeException fault
                  ? fault
                  : new IllegalStateException(method.title() + " failed: " + cause, cause);
            });
  }

  @Override
  public synchronized void proceed() {
    try {
      while (cores == 0 && !cancelled) {
        wait();
      }
    } catch (InterruptedException onCancellation) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public synchronized int cores() {
    return cores;
  }

  @Override
  public synchronized boolean isCancelled() {
    return cancelled;
  }

  @Override
  public synchronized void report(Progress now) {
    progress = now;
  }
}
