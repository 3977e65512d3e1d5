package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Progress;
import alloy2tla.checker.engine.Reason;
import alloy2tla.checker.engine.Settings;
import alloy2tla.checker.engine.Stats;
import alloy2tla.checker.replay.Judge;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Shapes;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.temporal.Unrolling;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Looks for a small solution beside a search that is stuck in its first levels, as happens where a
 * model has very many initial states or leaves much free in a step. It tries small scopes and short
 * lassos, and proves nothing.
 */
final class Scout {
  private static final Duration HEAD_START = Duration.ofSeconds(2);
  private static final Duration SMALL_SCOPE_TIME = Duration.ofSeconds(4);
  private static final Duration UNROLLED_TIME = Duration.ofSeconds(12);

  private static final Duration SHORTEST_TIME = Duration.ofSeconds(45);
  private static final int SHORTEST = 2;

  /** A search that has come so deep is not stuck. */
  private static final int DEEP = 6;

  private static final long STACK_BYTES = 256L << 20;

  private final Problem problem;
  private final Settings settings;
  private final BiFunction<Problem, Settings, Decision> mainSearch;
  private Deadline headStart = Deadline.NEVER;
  private final FutureTask<Optional<Decision>> task = new FutureTask<>(this::search);
  private List<String> notes = List.of();
  private boolean started;
  private boolean overtook;

  private Scout(
      Problem problem, Settings settings, BiFunction<Problem, Settings, Decision> mainSearch) {
    this.mainSearch = mainSearch;
    this.problem = problem;
    this.settings = settings;
  }

  /** The answer of a search, or the scout's solution if that comes first. */
  static Decision beside(
      Problem problem, Settings settings, BiFunction<Problem, Settings, Decision> search) {
    boolean wanted =
        problem.semantics() != Problem.Semantics.DEAD_END
            && settings.encoding() == Settings.Encoding.PLANNED
            && settings.instances() == 1
            && settings.memory().isEmpty();
    return wanted
        ? new Scout(problem, settings, search).accompany()
        : search.apply(problem, settings);
  }

  private Decision accompany() {
    try {
      Decision main = watched();
      if (overtook) {
        Thread.interrupted();
      }
      if (!main.isUnknown()) {
        return main;
      }
      if (overtook || main.stoppedBy(Reason.Code.LIMIT) || main.stoppedBy(Reason.Code.MEMORY)) {
        start();
        return result().orElseGet(() -> main.plusNotes(notes));
      }
      return main.plusNotes(notes);
    } finally {
      task.cancel(true);
    }
  }

  /** The main search. The interrupt can find it past TLC, evaluating a trace of its own. */
  private Decision watched() {
    try {
      return mainSearch.apply(
          problem, settings.withProgress(settings.progress().andThen(this::watch)));
    } catch (CancellationException interrupted) {
      return Decision.cancelled();
    }
  }

  /** Runs on the thread of the main search, which an interrupt ends. */
  private void watch(Progress progress) {
    if (task.isDone() && result().isPresent()) {
      overtook = true;
      Thread.currentThread().interrupt();
    } else if (progress.depth() >= DEEP) {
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

  /**
   * Waits for the scout. Its failure costs no verdict, since the main search does not depend on it.
   */
  private Optional<Decision> result() {
    try {
      return task.isCancelled() ? Optional.empty() : task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException failed) {
      notes = List.of("the side search for a small solution failed: " + failed.getCause());
    }
    return Optional.empty();
  }

  /**
   * To show that one attempt is in vain can take far longer than the next takes to succeed, so each
   * gets a time that doubles.
   */
  private Optional<Decision> search() {
    Deque<Attempt> open =
        new ArrayDeque<>(
            List.of(
                smallScope(2),
                unrolled(SHORTEST),
                unrolled(4),
                smallScope(3),
                unrolled(7),
                unrolled(11)));
    while (!open.isEmpty()
        && !settings.deadline().isPast()
        && !Thread.currentThread().isInterrupted()) {
      Attempt attempt = open.remove();
      Decision found =
          attempt
              .search()
              .apply(
                  settings
                      .aside()
                      .withWorkers(1)
                      .withProgress(progress -> {})
                      .withDeadline(settings.deadline().atMost(attempt.time())));
      if (found.isSat() && !found.instances().isEmpty()) {
        return Optional.of(found);
      }
      if (found.stoppedBy(Reason.Code.TIMEOUT)) {
        open.add(new Attempt(attempt.time().multipliedBy(2), attempt.search()));
      }
    }
    return Optional.empty();
  }

  /** The same search, with at most so many atoms in each signature whose scope allows fewer. */
  private Attempt smallScope(int atoms) {
    Shapes shapes = new Shapes(problem.universe(), problem.declarations());
    List<Constraint> limits =
        problem.declarations().stream()
            .filter(
                each ->
                    each.role() == Declaration.Role.SIGNATURE
                        && each.bound() instanceof Bound.Subset subset
                        && subset.of() instanceof Pool pool
                        && pool.kind() == Pool.Kind.SYMMETRIC
                        && shapes.maxSize(each.relation()) > atoms)
            .map(
                each ->
                    new Constraint(
                        "",
                        Constraint.Kind.STRUCTURE,
                        Terms.always(Terms.size(each.relation(), 0, atoms)),
                        each.span()))
            .toList();
    Problem small = problem.withFacts(Lists.concat(limits, problem.facts()));
    return new Attempt(
        SMALL_SCOPE_TIME,
        own -> limits.isEmpty() ? Decision.unsat(Stats.NONE) : mainSearch.apply(small, own));
  }

  /**
   * The traces of so many states, as a static problem. A longer lasso can do all that a shorter one
   * can.
   */
  private Attempt unrolled(int states) {
    // If the shortest is slow, it is for its size, and the longer ones would be slower.
    return new Attempt(
        states == SHORTEST ? SHORTEST_TIME : UNROLLED_TIME,
        own -> {
          Unrolling unrolling =
              new Unrolling(problem, Math.min(states - 1, own.depth().orElse(states)) + 1);
          Decision found = Statics.decide(unrolling.problem(), own.withDepth(OptionalInt.empty()));
          return found.withInstances(
              found.instances().stream()
                  .map(unrolling::trace)
                  .filter(new Judge(problem)::accepts)
                  .toList());
        });
  }

  private record Attempt(Duration time, Function<Settings, Decision> search) {}
}
