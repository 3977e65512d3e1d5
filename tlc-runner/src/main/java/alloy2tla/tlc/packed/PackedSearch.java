package alloy2tla.tlc.packed;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Trace;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Findings;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.Observer;
import alloy2tla.tlc.search.Observer.Node;
import alloy2tla.tlc.search.StateTable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Breadth-first search on packed states, by workers on this machine or on others. */
public final class PackedSearch implements Engine {
  /** The share of the heap that waiting states may take. */
  private static final int QUEUE_SHARE = 5;

  /** So many initial states are kept for traces. Finding a later one means making them again. */
  private static final int INITIAL_STATES_KEPT = 1 << 12;

  final PackedSpace space;
  final Halt halt;
  final Observer<long[]> observer;
  final StateTable table;
  final Frontier frontier;
  final LongAdder generated = new LongAdder();
  private final Findings findings;
  private final Optional<PackedSaves> saves;
  private final Workers workers;
  private final int depthLimit;
  private final long stateLimit;
  private final List<long[]> initial = new CopyOnWriteArrayList<>();
  private volatile int initialStates = -1;

  /** Some state lies past the depth limit. */
  private volatile boolean beyond;

  private boolean savedAtLimit;

  /** Who expands the batches of a search. */
  public interface Workers {
    /** Starts threads that take batches until there are none, and gives those to wait for. */
    List<Thread> start(PackedSearch search);

    /** So many threads of this machine. */
    static Workers local(int count) {
      return search ->
          IntStream.range(0, count).mapToObj(each -> search.thread(search::work)).toList();
    }
  }

  /** What a search is given besides its task. */
  public record Setting(
      PackedSpace space,
      Limits limits,
      Path folder,
      Halt halt,
      Optional<PackedSaves> saves,
      Workers workers) {}

  public PackedSearch(Setting setting, Observer<long[]> observer, Findings findings) {
    this.observer = observer;
    this.findings = findings;
    space = setting.space();
    halt = setting.halt();
    saves = setting.saves();
    workers = setting.workers();
    depthLimit = setting.limits().depth().orElse(Integer.MAX_VALUE);
    stateLimit = setting.limits().states().orElse(Long.MAX_VALUE);
    table = new StateTable(observer.readsEdges());
    frontier =
        new Frontier(
            space.words(),
            setting.limits().memory() / QUEUE_SHARE,
            setting.folder(),
            halt,
            this::idle);
  }

  @Override
  public void run() throws IOException, InterruptedException {
    Optional<PackedSaves.Mark> resumed = saves.flatMap(PackedSaves::resumed);
    if (resumed.isPresent()) {
      saves.orElseThrow().restore(this);
      generated.add(resumed.get().generated());
      initialStates = resumed.get().initial();
    } else {
      initialise();
    }
    saves.ifPresent(any -> halt.deferRequests(frontier::pause));
    List<Thread> threads = workers.start(this);
    frontier.awaitEnd();
    for (Thread each : threads) {
      each.join();
    }
    if (beyond) {
      haltAtDepth();
    }
  }

  private void initialise() {
    Visits visits = new Visits(this);
    Steps steps = space.steps();
    space.firstInitial(
        state -> {
          // The next one may be long in coming.
          visits.visit(StateTable.NONE, state, steps.fingerprint(state));
          visits.lookUp();
          return false;
        });
    visits.finish();
    initialStates = table.size();
  }

  /** A task that may end by the halt. */
  interface Work {
    void run() throws IOException, InterruptedException;
  }

  /** Starts a thread whose failure halts the search. */
  Thread thread(Work work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.run();
              } catch (IOException | InterruptedException | RuntimeException | Error failure) {
                halt.fail(failure);
              }
            },
            "worker");
    thread.start();
    return thread;
  }

  private void work() throws IOException, InterruptedException {
    Visits visits = new Visits(this);
    for (Optional<Batch> batch = frontier.take(); batch.isPresent(); batch = frontier.take()) {
      int expanded = visits.expand(batch.get());
      if (expanded == batch.get().size()) {
        frontier.done();
      } else {
        Batch rest = frontier.newBatch();
        rest.addFrom(batch.get(), expanded);
        frontier.undone(rest);
      }
      if (saves.isPresent() && maySave() && saves.get().due()) {
        frontier.pause();
      }
    }
  }

  /**
   * Whether a new state may be added, after so many that have no number yet. If not, the search may
   * end.
   */
  boolean admits(int unnumbered) {
    if (atDepthLimit()) {
      beyond = true;
      if (observer.need() != Observer.Need.EDGES && !findings.seeksDeadEnds()) {
        haltAtDepth();
      }
      return false;
    }
    if (stateLimit < Long.MAX_VALUE && table.size() + unnumbered >= stateLimit) {
      halt.set(Ending.STATES, "the limit on states was reached");
      return false;
    }
    return true;
  }

  void discovered(int number, long[] state) {
    if (number < INITIAL_STATES_KEPT && initialStates < 0) {
      initial.add(state.clone());
    }
    observer.discovered(new Node<>(number, state), frontier.level() + 1);
  }

  void addViolation(int number) {
    findings.addViolation(
        number, () -> trace(Trace.Kind.VIOLATION, table.pathTo(number), OptionalInt.empty()));
    halt.unwindIfSet();
  }

  void addDeadEnd(int number) {
    findings.addDeadEnd(
        number, () -> trace(Trace.Kind.DEAD_END, table.pathTo(number), OptionalInt.empty()));
  }

  /** Makes the states of a path again from their fingerprints, by taking its steps. */
  private Trace trace(Trace.Kind kind, List<Integer> path, OptionalInt loop) {
    List<long[]> states = new ArrayList<>();
    for (int number : path) {
      Predicate<long[]> same =
          state -> space.steps().fingerprint(state) == table.fingerprint(number);
      Optional<long[]> next;
      if (states.isEmpty()) {
        next =
            number < initial.size() ? Optional.of(initial.get(number)) : space.firstInitial(same);
      } else {
        next = space.firstSuccessor(states.get(states.size() - 1), same);
      }
      states.add(
          next.orElseThrow(
              () -> new IllegalStateException("a step of the trace cannot be taken again")));
    }
    return space.trace(kind, states, loop);
  }

  private boolean atDepthLimit() {
    return frontier.level() >= depthLimit;
  }

  private void haltAtDepth() {
    halt.set(Ending.DEPTH, "the depth limit was reached");
  }

  /** A checkpoint has no place for findings, nor for what is seen beyond the depth limit. */
  private boolean maySave() {
    return !savedAtLimit && findings.isEmpty();
  }

  private void idle() {
    if (saves.isPresent()
        && maySave()
        && (saves.get().due() || halt.isRequested() || atDepthLimit() || frontier.size() == 0)) {
      savedAtLimit = atDepthLimit();
      halt.unlessSet(() -> saves.get().save(this, initialStates));
    }
    halt.grantRequest();
  }

  @Override
  public Statistics statistics(Duration elapsed) {
    int first = initialStates;
    int distinct = table.size();
    return new Statistics(
        first < 0 ? distinct : first,
        distinct,
        generated.sum(),
        frontier.size(),
        first < 0 ? -1 : Math.max(0, frontier.level()),
        elapsed);
  }

  @Override
  public Outcome outcome(Duration elapsed) {
    Halt.Reason reason = halt.reason();
    Statistics statistics = statistics(elapsed);
    return reason.ending() == Ending.ERROR
        ? Outcome.of(reason.ending(), reason.message(), statistics)
        : findings.outcome(
            observer, statistics, walk -> trace(Trace.Kind.WITNESS, walk.states(), walk.loop()));
  }
}
