package alloy2tla.tlc.search;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import tlc2.util.IdThread;
import tlc2.value.RandomEnumerableValues;

/**
 * Seeded random walks. TLC's own simulator first lists every initial state, and there may be too
 * many, so the walks start from a sample of the first ones.
 */
final class RandomWalks<S> implements Engine {
  private static final int INITIAL_STATES_SEEN = 50_000;
  private static final int INITIAL_STATES_KEPT = 2_000;

  private final StateSpace<S> space;
  private final Halt halt;
  private final Task.Simulation task;
  private final int length;

  private final Random random;
  private final List<S> starts = new ArrayList<>();
  private final AtomicLong initial = new AtomicLong();
  private final AtomicLong generated = new AtomicLong();
  private volatile boolean started;
  private volatile List<Trace> traces = List.of();

  RandomWalks(StateSpace<S> space, Halt halt, Task.Simulation task, Limits limits) {
    this.space = space;
    this.halt = halt;
    this.task = task;
    length = Math.min(task.length(), limits.depth().orElse(Integer.MAX_VALUE));
    random = new Random(task.seed());
  }

  @Override
  public void run() throws InterruptedException {
    // With no model checker, TLCSet keeps its registers in a thread of TLC's kind.
    Thread walker = new IdThread(this::walkAll, "walks", 0);
    walker.start();
    walker.join();
    halt.set(Ending.ERROR, "the random walks failed");
  }

  private void walkAll() {
    RandomEnumerableValues.setSeed(task.seed());
    space.firstInitial(this::sample);
    started = true;
    for (long walks = 0; walks < task.walks() && !starts.isEmpty(); walks++) {
      walk();
    }
    halt.set(Ending.STATES, "no random walk broke an invariant");
  }

  /** Reservoir sampling. Says whether enough states have been seen. */
  private boolean sample(S state) {
    check(List.of(state));
    int seen = (int) initial.incrementAndGet();
    if (seen <= INITIAL_STATES_KEPT) {
      starts.add(state);
    } else if (random.nextInt(seen) < INITIAL_STATES_KEPT) {
      starts.set(random.nextInt(INITIAL_STATES_KEPT), state);
    }
    return seen >= INITIAL_STATES_SEEN;
  }

  private void walk() {
    halt.unwindIfSet();
    List<S> path = new ArrayList<>(List.of(starts.get(random.nextInt(starts.size()))));
    while (path.size() <= length) {
      Optional<S> next = space.randomSuccessor(path.get(path.size() - 1), random);
      if (next.isEmpty()) {
        return;
      }
      path.add(next.get());
      check(path);
    }
  }

  private void check(List<S> path) {
    halt.unwindIfSet();
    generated.incrementAndGet();
    if (space.breaksInvariant(path.get(path.size() - 1))) {
      traces = List.of(space.trace(Trace.Kind.VIOLATION, path, OptionalInt.empty()));
      halt.set(Ending.FOUND, "");
      halt.unwindIfSet();
    }
  }

  /** Walks keep no record of states, so each one made counts as distinct. */
  @Override
  public Statistics statistics(Duration elapsed) {
    long made = generated.get();
    return new Statistics(started ? initial.get() : made, made, made, 0, -1, elapsed);
  }

  @Override
  public Outcome outcome(Duration elapsed) {
    Halt.Reason reason = halt.reason();
    return new Outcome(
        reason.ending(),
        reason.message(),
        Failures.locate(reason.message()),
        traces,
        Map.of(),
        statistics(elapsed));
  }
}
