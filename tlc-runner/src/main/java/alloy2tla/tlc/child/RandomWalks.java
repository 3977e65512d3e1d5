package alloy2tla.tlc.child;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.StateVec;
import tlc2.tool.TLCState;
import tlc2.util.IdThread;
import tlc2.value.RandomEnumerableValues;

/**
 * Seeded random walks with TLC's evaluator. TLC's own simulator first lists every initial state,
 * and there may be too many, so the walks start from a sample of the first ones.
 */
final class RandomWalks implements Engine {
  private static final int INITIAL_STATES_SEEN = 50_000;
  private static final int INITIAL_STATES_KEPT = 2_000;

  private final ITool tool;
  private final Halt halt;
  private final Task.Simulation task;
  private final int length;
  private final long initialLimit;
  private final Random random;
  private final List<TLCState> starts = new ArrayList<>();
  private final AtomicLong initial = new AtomicLong();
  private final AtomicLong generated = new AtomicLong();
  private volatile List<Trace> traces = List.of();

  RandomWalks(Loaded spec, Task.Simulation task, Limits limits) {
    initialLimit = limits.initialStates().orElse(INITIAL_STATES_SEEN);
    tool = spec.tool();
    halt = spec.halt();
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
    Successors.firstInitial(tool, this::sample);
    for (long walks = 0; walks < task.walks() && !starts.isEmpty(); walks++) {
      walk();
    }
    halt.set(Ending.STATES, "no random walk broke an invariant");
  }

  /** Reservoir sampling. Says whether enough states have been seen. */
  private boolean sample(TLCState state) {
    check(List.of(state));
    int seen = (int) initial.incrementAndGet();
    if (seen <= INITIAL_STATES_KEPT) {
      starts.add(state);
    } else if (random.nextInt(seen) < INITIAL_STATES_KEPT) {
      starts.set(random.nextInt(INITIAL_STATES_KEPT), state);
    }
    return seen >= initialLimit;
  }

  private void walk() {
    halt.unwindIfSet();
    List<TLCState> path = new ArrayList<>(List.of(starts.get(random.nextInt(starts.size()))));
    while (path.size() <= length) {
      Optional<TLCState> next = step(path.get(path.size() - 1));
      if (next.isEmpty()) {
        return;
      }
      path.add(next.get());
      check(path);
    }
  }

  private Optional<TLCState> step(TLCState state) {
    List<Action> actions = new ArrayList<>(List.of(tool.getActions()));
    Collections.shuffle(actions, random);
    for (Action action : actions) {
      StateVec successors = tool.getNextStates(action, state);
      if (!successors.empty()) {
        return Optional.of(successors.elementAt(random.nextInt(successors.size())));
      }
    }
    return Optional.empty();
  }

  private void check(List<TLCState> path) {
    halt.unwindIfSet();
    generated.incrementAndGet();
    TLCState state = path.get(path.size() - 1);
    if (!tool.isGoodState(state)) {
      throw new IllegalStateException("a variable was given no value: " + state.getUnassigned());
    }
    // Taking the fingerprint evaluates lazy values, as the search does for each state.
    state.fingerPrint();
    for (Action invariant : tool.getInvariants()) {
      if (!tool.isValid(invariant, state)) {
        traces = List.of(Values.trace(Trace.Kind.VIOLATION, path, OptionalInt.empty()));
        halt.set(Ending.FOUND, "");
        halt.unwindIfSet();
      }
    }
  }

  /** Walks keep no record of states, so each one made counts as distinct. */
  @Override
  public Statistics statistics(Duration elapsed) {
    return new Statistics(initial.get(), generated.get(), generated.get(), 0, -1, elapsed);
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
