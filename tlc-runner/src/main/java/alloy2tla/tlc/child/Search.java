package alloy2tla.tlc.child;

import alloy2tla.tlc.Limits;
import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Trace;
import alloy2tla.tlc.search.Engine;
import alloy2tla.tlc.search.Failures;
import alloy2tla.tlc.search.Findings;
import alloy2tla.tlc.search.Halt;
import alloy2tla.tlc.search.Observer;
import alloy2tla.tlc.search.Observer.Need;
import alloy2tla.tlc.search.Observer.Node;
import alloy2tla.tlc.search.StateTable;
import alloy2tla.tlc.search.Successors;
import alloy2tla.tlc.search.Values;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import tlc2.TLCGlobals;
import tlc2.tool.Action;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;
import tlc2.util.IdThread;

/**
 * TLC's breadth-first search, followed through its three hooks. A worker takes a state from the
 * queue, and then for each successor puts its fingerprint, writes the edge and checks invariants.
 */
final class Search implements Engine, LevelQueue.Listener {
  /** A generous guess at the size of a state, to decide how many stay in memory. */
  private static final int STATE_BYTES = 16 << 10;

  private final ITool tool;
  private final Halt halt;
  private final Transcript transcript;
  private final Observer<TLCState> observer;
  private final Findings findings;
  private final Optional<Saves> saves;
  private final int depthLimit;
  private final long stateLimit;
  private final long generatedEarlier;

  private final StateTable table = new StateTable(true);
  private final Replay replay;
  private final Fingerprints seen;
  private final Checker checker;
  private final LevelQueue queue;
  private final Cursor[] cursors = new Cursor[TLCGlobals.getNumWorkers()];
  private volatile int initialStates = -1;

  /** Some state lies past the depth limit. */
  private volatile boolean beyond;

  private boolean savedAtLimit;

  /** Where one worker is. */
  private static final class Cursor {
    @Nullable Node<TLCState> source;
    boolean hasSuccessor;
    final List<Node<TLCState>> targets = new ArrayList<>();
    int lastNumber;
    @Nullable TLCState lastState;

    int sourceNumber() {
      return source == null ? StateTable.NONE : source.number();
    }
  }

  Search(
      Loaded spec,
      Limits limits,
      Observer<TLCState> observer,
      Findings findings,
      Optional<Saves> saves)
      throws IOException, InterruptedException, ExecutionException {
    tool = spec.tool();
    halt = spec.halt();
    transcript = spec.transcript();
    this.observer = observer;
    this.findings = findings;
    this.saves = saves;
    depthLimit = limits.depth().orElse(Integer.MAX_VALUE);
    stateLimit = limits.states().orElse(Long.MAX_VALUE);

    // TLC counts the states that it recovers as made.
    generatedEarlier = resumed().map(mark -> mark.generated() - mark.states()).orElse(0L);
    Arrays.setAll(cursors, worker -> new Cursor());
    int inMemory = (int) Math.min(1 << 24, limits.memory() / STATE_BYTES);
    replay = new Replay(tool, table, inMemory / 4);
    seen = new Fingerprints(table, this::put);
    checker =
        new Checker(
            tool,
            saves.map(Saves::folder).orElse(spec.folder()),
            resumed().isPresent(),
            new Edges(),
            seen,
            halt);
    int beforeDisk = WideFormat.statesFitOnDisk() ? inMemory : Integer.MAX_VALUE;
    queue =
        saves.isEmpty()
            ? new LevelQueue(checker.theStateQueue, beforeDisk, cursors.length, this)
            : new LevelQueue(saves.get().queue(), 0, cursors.length, this);
    checker.useQueue(queue);
    transcript.onViolation(this::violated);
  }

  @Override
  public void run() throws Throwable {
    if (resumed().isPresent()) {
      resume(saves.orElseThrow(), resumed().get());
    } else {
      checker.initialise();
      initialStates = table.size();
    }
    if (saves.isPresent()) {
      halt.deferRequests(queue::pause);
      // Saving at once also keeps TLC from deleting files that the last checkpoint needs.
      queue.pause();
    }
    checker.expand();
    if (beyond) {
      haltAtDepth();
    } else if (checker.breaksLiveness()) {
      halt.unwindIfSet();
      findings.add(
          () ->
              Values.trace(
                  Trace.Kind.WITNESS,
                  transcript.lasso(),
                  OptionalInt.of(transcript.loop().orElseThrow())));
    }
  }

  private Optional<Saves.Mark> resumed() {
    return saves.flatMap(Saves::resumed);
  }

  private void resume(Saves from, Saves.Mark mark) throws IOException {
    from.restore(table);
    checker.recover();
    if (queue.size() != mark.queued()
        || mark.leftInLevel() < 0
        || mark.leftInLevel() > mark.queued()) {
      throw from.damaged();
    }
    queue.place(mark.level(), mark.leftInLevel());
    initialStates = mark.initial();
  }

  private Cursor cursor() {
    return cursors[IdThread.GetId(0)];
  }

  private boolean atDepthLimit() {
    return queue.level() >= depthLimit;
  }

  private void haltAtDepth() {

    halt.set(Ending.DEPTH, "the depth limit was reached");
  }

  /** Says whether TLC should take a state for one that it has seen. */
  private boolean put(long fingerprint) {
    halt.unwindIfSet();
    Cursor cursor = cursor();
    cursor.lastNumber = table.find(fingerprint);
    if (cursor.lastNumber != StateTable.NONE) {
      return true;
    }
    if (atDepthLimit()) {
      beyond = true;
      if (observer.need() == Need.NOTHING) {
        haltAtDepth();
      }
      return true;
    }

    if (table.size() >= stateLimit) {
      halt.set(Ending.STATES, "the limit on states was reached");
      halt.unwindIfSet();
    }
    int added = table.add(fingerprint, cursor.sourceNumber());
    cursor.lastNumber = added == StateTable.NONE ? table.find(fingerprint) : added;
    return added == StateTable.NONE;
  }

  private final class Edges extends SilentWriter {
    @Override
    public void writeState(TLCState initial) {
      Cursor cursor = cursor();
      cursor.lastState = initial;
      replay.rememberInitial(initial);
      observer.discovered(new Node<>(cursor.lastNumber, initial), 0);
    }

    @Override
    public void writeState(TLCState source, TLCState target, boolean isNew, Action action) {
      Cursor cursor = cursor();
      cursor.lastState = target;
      cursor.hasSuccessor = true;
      if (isNew) {
        observer.discovered(new Node<>(cursor.lastNumber, target), queue.level() + 1);
      }
      if (observer.readsEdges() && cursor.lastNumber != StateTable.NONE) {
        cursor.targets.add(new Node<>(cursor.lastNumber, target));
        observer.expanding(Objects.requireNonNull(cursor.source), cursor.targets);
      }
    }
  }

  private void violated() {
    Cursor cursor = cursor();
    findings.addViolation(
        cursor.lastNumber,
        replay.violation(cursor.sourceNumber(), Objects.requireNonNull(cursor.lastState)));
    halt.unwindIfSet();
  }

  @Override
  public int allowedWorkers() {
    return halt.allowedWorkers();
  }

  @Override
  public int lastNumber() {
    return cursor().lastNumber;
  }

  @Override
  public boolean taken(Node<TLCState> queued) {
    TLCState state = queued.state();
    halt.unwindIfSet();
    if (saves.isPresent() && !savedAtLimit && saves.get().due() && findings.isEmpty()) {
      queue.pause();
    }
    // A checkpoint keeps no numbers for its queue.
    Node<TLCState> node =
        queued.number() == StateTable.NONE
            ? new Node<>(table.find(state.fingerPrint()), state)
            : queued;
    saves.ifPresent(kept -> kept.requireWaiting(node.number()));
    if (beyond && observer.need() != Need.EDGES) {
      // The last level is the largest, and all that is left to learn of it is where it ends.
      if (findings.seeksDeadEnds() && !Successors.exist(tool, state)) {
        findings.addDeadEnd(node.number(), replay.deadEnd(node.number()));
      }
      if (!findings.seeksDeadEnds()) {
        haltAtDepth();
      }
      return false;
    }
    Cursor cursor = cursor();
    cursor.source = node;
    cursor.hasSuccessor = false;
    cursor.targets.clear();
    return true;
  }

  @Override
  public void returned() {
    halt.unwindIfSet();
    Cursor cursor = cursor();
    Node<TLCState> source = cursor.source;
    if (source != null && !checker.failed()) {
      if (!cursor.hasSuccessor) {
        findings.addDeadEnd(source.number(), replay.deadEnd(source.number()));
      }
      observer.expanded(source, cursor.targets, queue.level());
    }
  }

  @Override
  public void allIdle() {
    // A checkpoint has no place for findings, nor for what is seen beyond the depth limit.
    if (saves.isPresent()
        && !savedAtLimit
        && findings.isEmpty()
        && !checker.failed()
        && !halt.isSet()
        && (saves.get().due() || halt.isRequested() || atDepthLimit() || queue.isEmpty())) {
      savedAtLimit = atDepthLimit();
      Statistics counts = statistics(Duration.ZERO);
      Saves.Mark mark =
          new Saves.Mark(
              table.size(),
              initialStates,
              counts.generated(),
              queue.level(),
              queue.leftInLevel(),
              queue.size());
      halt.unlessSet(() -> saves.get().save(mark, table, checker));
    }
    halt.grantRequest();
  }

  @Override
  public void wake() {
    queue.finishAll();
  }

  @Override
  public Statistics statistics(Duration elapsed) {
    int initial = initialStates;
    int distinct = table.size();
    int depth = initial < 0 ? -1 : Math.max(0, queue.level());
    return new Statistics(
        initial < 0 ? distinct : initial,
        distinct,
        checker.getStatesGenerated() + generatedEarlier,
        queue.size(),
        depth,
        elapsed);
  }

  @Override
  public Outcome outcome(Duration elapsed) throws IOException {
    seen.release();
    Halt.Reason reason = halt.reason();
    Statistics statistics = statistics(elapsed);
    if (reason.ending() == Ending.ERROR) {
      return Failures.explain(
          reason.message(), tool, checker.failedState(), initialStates < 0, statistics);
    }
    return findings.outcome(
        observer, statistics, walk -> replay.trace(Trace.Kind.WITNESS, walk.states(), walk.loop()));
  }
}
