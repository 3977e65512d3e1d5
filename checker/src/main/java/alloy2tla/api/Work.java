package alloy2tla.api;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.DeepStack;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Shortage;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The boundary of the API. It runs a request on a thread whose stack suits passes that recur over
 * deep terms, holds it to its deadline, and turns what the passes throw into the API's exceptions.
 */
final class Work {

  /** A search stops itself at the deadline, and then needs a moment to say how far it got. */
  private static final Duration GRACE = Duration.ofMillis(700);

  private static final long POLL_MILLIS = 20;

  private Work() {}

  static <T> T run(Supplier<T> work) {
    return run(Deadline.NEVER, work);
  }

  /**
   * The value of some work.
   *
   * @throws InvalidInputException if the model is at fault
   * @throws UndecidedException if the work is beyond us, runs out of time or memory, or is
   *     interrupted
   */
  static <T> T run(Deadline deadline, Supplier<T> work) {
    return run(deadline, GRACE, () -> false, work);
  }

  /**
   * The deadline or an interrupt asks the work to end. It is then waited for during the grace,
   * which starts anew for as long as it is saving a checkpoint.
   */
  private static <T> T run(
      Deadline deadline, Duration grace, BooleanSupplier saving, Supplier<T> work) {
    if (Thread.currentThread().isInterrupted()) {
      throw undecided("cancelled", "the run was interrupted before this began");
    }
    FutureTask<T> task = new FutureTask<>(work::get);
    boolean interrupted = false;
    try {
      Thread worker = DeepStack.start(task);
      Deadline patience =
          deadline.remaining().map(grace::plus).map(Deadline::after).orElse(deadline);
      do {
        try {
          return task.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (TimeoutException notYet) {
          if ((interrupted || deadline.isPast()) && saving.getAsBoolean()) {
            patience = Deadline.after(grace);
          }
        } catch (InterruptedException byTheCaller) {
          interrupted = true;
          worker.interrupt();
          patience = patience.atMost(grace);
        }
      } while (!patience.isPast());
      throw interrupted
          ? cancelled()
          : undecided(
              "timeout",
              "the time ran out while the model was being translated or a trace replayed");
    } catch (ExecutionException failed) {
      throw translated(Objects.requireNonNullElse(failed.getCause(), failed));
    } catch (OutOfMemoryError noThread) {
      throw translated(noThread);
    } finally {
      task.cancel(true);
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** As {@link #run}, with an answer for when there is none. */
  static <T> T runOr(Deadline deadline, Supplier<T> work, Function<Reason, T> otherwise) {
    return runOr(deadline, GRACE, work, otherwise);
  }

  static <T> T runOr(
      Deadline deadline, Duration grace, Supplier<T> work, Function<Reason, T> otherwise) {
    return orElse(() -> run(deadline, grace, () -> false, work), otherwise);
  }

  /** As {@link #runOr}, for a search that may have a checkpoint to save when it is stopped. */
  static <T> T search(Settings settings, Supplier<T> work, Function<Reason, T> otherwise) {
    BooleanSupplier saving =
        () -> settings.checkpoint().isPresent() && settings.tlc().orElseThrow().isSaving();
    return orElse(() -> run(settings.deadline(), GRACE, saving, work), otherwise);
  }

  private static <T> T orElse(Supplier<T> attempt, Function<Reason, T> otherwise) {
    try {
      return attempt.get();
    } catch (UndecidedException undecided) {
      return otherwise.apply(undecided.reason());
    }
  }

  private static RuntimeException translated(Throwable cause) {
    if (cause instanceof InvalidModelException invalid) {
      return new InvalidInputException(
          invalid.diagnostics().stream().map(Records::diagnostic).toList());
    }
    if (cause instanceof UnsupportedException) {
      return undecided("unsupported", "not supported: " + cause.getMessage());
    }
    if (cause instanceof CancellationException) {
      return cancelled();
    }
    if (cause instanceof OutOfMemoryError full) {
      return undecided("memory", Shortage.of(full));
    }
    return cause instanceof RuntimeException fault
        ? fault
        : new IllegalStateException(cause.toString(), cause);
  }

  private static UndecidedException cancelled() {
    return undecided("cancelled", "the search was interrupted");
  }

  private static UndecidedException undecided(String code, String message) {
    return new UndecidedException(new Reason(code, message));
  }
}
