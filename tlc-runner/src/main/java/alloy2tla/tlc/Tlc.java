package alloy2tla.tlc;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.wire.Scratch;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs jobs in child JVMs that die with this one. A child that ended its job cleanly gets the next,
 * so jobs after the first start at once. Any number of threads may call it at the same time.
 * Closing it ends its children and deletes their files.
 */
public final class Tlc implements AutoCloseable {
  private static final long DISK_RESERVE = 64L << 20;

  private final Path scratch;
  private final long diskReserve;
  private final Set<ChildProcess> children = new HashSet<>();
  private final Deque<ChildProcess> idle = new ArrayDeque<>();
  private final Checkpoints checkpoints = new Checkpoints();
  private final Thread atExit = new Thread(this::endChildren);
  private boolean hooked;
  private boolean closed;

  /** A runner whose children work in the system's temporary folder. */
  public Tlc() {
    this(Path.of(System.getProperty("java.io.tmpdir")), DISK_RESERVE);
  }

  Tlc(Path scratch, long diskReserve) {
    this.scratch = scratch;
    this.diskReserve = diskReserve;
  }

  /**
   * Starts a child now, so that it is ready when a job with this memory and these workers comes.
   */
  public void prepare(Limits limits) {
    try {
      release(acquire(Jvm.of(limits)));
    } catch (IOException e) {
      // The job will try again, and report it.
    }
  }

  /** Runs a job to its end, unsupervised. */
  public Outcome run(Job job) {
    return run(job, progress -> {});
  }

  /**
   * Runs a job to its end. If the supervisor cancels it, or the calling thread is interrupted, the
   * outcome is {@code CANCELLED}. The thread stays interrupted.
   */
  public Outcome run(Job job, Supervisor supervisor) {
    long start = System.nanoTime();
    Outcome outcome = run(job, supervisor, true);
    if (outcome.ending() != Ending.ERROR || !outcome.evaluation().startsWith(Outcome.COMPILED)) {
      return outcome;
    }
    // The interpreter is the judge, and says where a module fails.
    Job interpreted = job.after(Duration.ofNanos(System.nanoTime() - start));
    Outcome again =
        run(
            new Job(
                interpreted.spec(),
                interpreted.task(),
                interpreted.limits(),
                Optional.empty(),
                interpreted.served(),
                Optional.empty()),
            supervisor,
            true);
    return again.withEvaluation(
        Outcome.interpreted("the compiled steps failed (" + outcome.message() + ")"));
  }

  private Outcome run(Job job, Supervisor supervisor, boolean mayBeTranslation) {
    long start = System.nanoTime();
    if (Thread.currentThread().isInterrupted() || supervisor.isCancelled()) {
      return Outcome.of(Ending.CANCELLED, "cancelled", Statistics.NONE);
    }
    if (job.limits().timeout().orElse(Duration.ofDays(1)).compareTo(Duration.ZERO) <= 0) {
      return Outcome.of(Ending.TIME, "the time ran out", Statistics.NONE);
    }
    Job placed;
    try {
      placed = job.isCheckpointed() ? checkpoints.place(job, mayBeTranslation) : job;
    } catch (IOException e) {
      return unstarted(
          Ending.REFUSED,
          e instanceof FileSystemException
              ? "cannot keep a checkpoint: " + e
              : String.valueOf(e.getMessage()));
    }
    Outcome outcome =
        inChild(
            placed.limits(),
            child ->
                child.run(
                    new Message.Start(placed, diskReserve),
                    job.limits().timeout(),
                    job.isCheckpointed(),
                    supervisor));
    // The caller cannot read a trace of another translation's module.
    return placed.spec().equals(job.spec()) || outcome.traces().isEmpty()
        ? outcome
        : run(job.after(Duration.ofNanos(System.nanoTime() - start)), supervisor, false);
  }

  /**
   * A note for the user, given once, if a job that was to resume from this folder found only a
   * checkpoint of other texts under its module's name, and started over beside it.
   */
  public Optional<String> takeMigrationNote(Path folder) {
    return checkpoints.takeMigration(folder);
  }

  /**
   * Works for the server at an address, search after search, until none has been there for a while.
   * The outcome is {@code COMPLETE} if a server was ever there, and else {@code TIME}.
   *
   * @param onSearchDone called each time that a server has finished
   */
  public Outcome work(Network network, Limits limits, Duration patience, Runnable onSearchDone) {
    Message order = new Message.Assist(network, limits.workers(), patience);
    for (boolean helped = false; ; helped = true) {
      Outcome outcome =
          inChild(limits, child -> child.run(order, Optional.empty(), false, progress -> {}));
      if (outcome.ending() != Ending.COMPLETE) {
        return helped && outcome.ending() == Ending.TIME
            ? Outcome.of(Ending.COMPLETE, "", Statistics.NONE)
            : outcome;
      }
      onSearchDone.run();
    }
  }

  /** Whether a job has been told to stop, and is saving its checkpoint. */
  public synchronized boolean isSaving() {
    return children.stream().anyMatch(ChildProcess::isSaving);
  }

  private Outcome inChild(Limits limits, Function<ChildProcess, Outcome> work) {
    ChildProcess child;
    try {
      child = acquire(Jvm.of(limits));
    } catch (IOException e) {
      return isClosed()
          ? Outcome.of(Ending.CANCELLED, "cancelled", Statistics.NONE)
          : unstarted(Ending.ERROR, "cannot start TLC: " + e);
    }
    try {
      return work.apply(child);
    } finally {
      release(child);
    }
  }

  private static Outcome unstarted(Ending ending, String failure) {
    return Outcome.of(Scratch.blamesDisk(failure) ? Ending.DISK : ending, failure, Statistics.NONE);
  }

  private synchronized boolean isClosed() {
    return closed;
  }

  private synchronized ChildProcess acquire(Jvm jvm) throws IOException {
    if (closed) {
      throw new IOException("the runner is closed");
    }
    for (ChildProcess child : idle) {
      if (child.fits(jvm) && child.reusable()) {
        idle.remove(child);
        return child;
      }
    }
    if (!hooked) {
      Runtime.getRuntime().addShutdownHook(atExit);
      hooked = true;
    }
    ChildProcess child = new ChildProcess(jvm, scratch);
    children.add(child);
    return child;
  }

  private synchronized void release(ChildProcess child) {
    if (child.reusable()) {
      idle.addFirst(child);
    } else {
      end(child);
    }
    // An idle child keeps its heap.
    if (idle.size() > Math.max(2, Runtime.getRuntime().availableProcessors())) {
      end(idle.removeLast());
    }
  }

  private void end(ChildProcess child) {
    child.end();
    children.remove(child);
  }

  private synchronized void endChildren() {
    closed = true;
    idle.clear();
    List.copyOf(children).forEach(this::end);
  }

  @Override
  public void close() {
    endChildren();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook is running, and has nothing left to do.
    }
  }
}
