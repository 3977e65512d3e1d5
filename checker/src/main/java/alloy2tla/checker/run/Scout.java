package alloy2tla.checker.run;

import alloy2tla.checker.statics.Statics;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.temporal.Unrolling;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Looks for a short solution beside a search that is stuck in its first levels, as happens where a
 * model has very many initial states or leaves much free in a step. It has TLC solve the traces of
 * each small length as a static problem, and proves nothing.
 */
final class Scout {
  private static final Duration HEAD_START = Duration.ofSeconds(3);
  private static final Duration FIRST_TRY = Duration.ofSeconds(20);

  /** A search that has come so deep is not stuck. */
  private static final int DEEP = 6;

  /** Numbers of states. A longer lasso can do all that a shorter one can. */
  private static final List<Integer> LENGTHS = List.of(2, 4, 7, 11);

  private static final long STACK_BYTES = 256L << 20;

  private final Problem problem;
  private final Settings settings;
  private Deadline headStart = Deadline.NEVER;
  private final FutureTask<Optional<Decision>> task = new FutureTask<>(this::search);
  private boolean started;
  private boolean overtook;
  private volatile int covered = -1;

  private Scout(Problem problem, Settings settings) {
    this.problem = problem;
    this.settings = settings;
  }

  /** The answer of a search, or the scout's solution if that comes first. */
  static Decision beside(Problem problem, Settings settings, Function<Settings, Decision> search) {
    boolean wanted =
        problem.semantics() != Problem.Semantics.DEAD_END
            && settings.encoding() == Settings.Encoding.PLANNED
            && settings.instances() == 1
            && settings.memory().isEmpty();
    return wanted ? new Scout(problem, settings).accompany(search) : search.apply(settings);
  }

  private Decision accompany(Function<Settings, Decision> search) {
    try {
      Decision main = search.apply(settings.withProgress(settings.progress().andThen(this::watch)));
      if (overtook) {
        Thread.interrupted();
      }
      if (!main.isUnknown() || !(overtook || main.stoppedBy(Reason.Code.LIMIT))) {
        return main;
      }
      start();
      return result().orElse(main);
    } finally {
      task.cancel(true);
    }
  }

  /** Runs on the thread of the main search, which an interrupt ends. */
  private void watch(Progress progress) {
    covered = Math.max(covered, progress.depth());
    if (task.isDone() && result().isPresent()) {
      overtook = true;
      Thread.currentThread().interrupt();
    } else if (covered >= DEEP) {
      task.cancel(true);
    } else if (headStart.isPast()) {
      start();
    } else {
      // The time that TLC takes to start says nothing about the model.
      headStart = headStart.atMost(HEAD_START);
    }
  }

  private void start() {
    if (!started) {
      started = true;
      Thread thread = new Thread(null, task, "scout", STACK_BYTES);
      thread.setDaemon(true);
      thread.start();
    }
  }

  private Optional<Decision> result() {
    try {
      return task.isCancelled() ? Optional.empty() : task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof UnsupportedException) {
        return Optional.empty();
      }
      throw new Fault("the search for a short trace failed: " + failed.getCause());
    }
  }

  /**
   * To show that a length has no solution can take far longer than to solve the next, so each gets
   * a time that doubles.
   */
  private Optional<Decision> search() {
    Judge judge = new Judge(problem);
    int most = settings.depth().isPresent() ? settings.depth().getAsInt() + 1 : Integer.MAX_VALUE;
    Deque<Integer> open =
        LENGTHS.stream()
            .map(states -> Math.min(states, most))
            .distinct()
            .collect(Collectors.toCollection(ArrayDeque::new));
    for (int tried = 0;
        !open.isEmpty() && !settings.deadline().isPast() && !Thread.currentThread().isInterrupted();
        tried++) {
      int states = open.remove();
      Unrolling unrolling = new Unrolling(problem, states);
      Deadline deadline =
          settings.deadline().atMost(FIRST_TRY.multipliedBy(1L << (tried / LENGTHS.size())));
      Decision found =
          Statics.decide(
              unrolling.problem(),
              settings
                  .aside()
                  .withWorkers(1)
                  .withDepth(OptionalInt.empty())
                  .withProgress(progress -> {})
                  .withDeadline(deadline));
      List<Instance> traces =
          found.instances().stream().map(unrolling::trace).filter(judge::accepts).toList();
      if (!traces.isEmpty()) {
        return Optional.of(found.withInstances(traces));
      }
      if (found.stoppedBy(Reason.Code.TIMEOUT)) {
        open.add(states);
      }
    }
    return Optional.empty();
  }
}
