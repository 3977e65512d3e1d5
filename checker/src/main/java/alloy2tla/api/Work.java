package alloy2tla.api;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.DeepStack;
import alloy2tla.grammar.InvalidModelException;
import alloy2tla.translator.core.UnsupportedException;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The boundary of the API. It runs a request on a thread whose stack suits passes that recur over
 * deep terms, holds it to its deadline, and turns what the passes throw into the API's exceptions.
 */
final class Work {

  /** A search stops itself at the deadline, and then needs a moment to say how far it got. */
  private static final Duration GRACE = Duration.ofSeconds(4);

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
    return run(deadline, GRACE, work);
  }

  private static <T> T run(Deadline deadline, Duration grace, Supplier<T> work) {
    FutureTask<T> task = new FutureTask<>(work::get);
    DeepStack.start(task);
    try {
      Optional<Duration> left = deadline.remaining();
      return left.isPresent()
          ? task.get(left.get().plus(grace).toMillis(), TimeUnit.MILLISECONDS)
          : task.get();
    } catch (TimeoutException late) {
      throw undecided(
          "timeout", "the time ran out while the model was being translated or a trace replayed");
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw cancelled();
    } catch (ExecutionException failed) {
      throw translated(Objects.requireNonNullElse(failed.getCause(), failed));
    } finally {
      task.cancel(true);
    }
  }

  /** As {@link #run}, with an answer for when there is none. */
  static <T> T runOr(Deadline deadline, Supplier<T> work, Function<Reason, T> otherwise) {
    return runOr(deadline, GRACE, work, otherwise);
  }

  static <T> T runOr(
      Deadline deadline, Duration grace, Supplier<T> work, Function<Reason, T> otherwise) {
    try {
      return run(deadline, grace, work);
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
    if (cause instanceof OutOfMemoryError) {
      return undecided(
          "memory", "the memory ran out while the model was being translated or a trace replayed");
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
