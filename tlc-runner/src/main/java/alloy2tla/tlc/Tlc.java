package alloy2tla.tlc;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.wire.CheckpointFiles;
import alloy2tla.tlc.wire.Scratch;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/**
 * Runs jobs in child JVMs that die with this one. A child that ended its job cleanly gets the next,
 * so jobs after the first start at once. Any number of threads may call it at the same time.
 * Closing it ends its children and deletes their files.
 */
public final class Tlc implements AutoCloseable {
  private static final long DISK_RESERVE = 64L << 20;
  private static final String CHECKPOINTS = "the checkpoint's folder ";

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
    this(Scratch.temporaryFolder(), DISK_RESERVE);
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
      Path folder = job.checkpoint().orElseThrow().folder();
      Optional<Shortage> cause = Shortage.in(e.toString());
      return cause.equals(Optional.of(Shortage.SPACE))
          ? at(
              CHECKPOINTS + folder, Outcome.of(Ending.DISK, cause.get().message(), Statistics.NONE))
          : Outcome.of(
              Ending.REFUSED,
              e instanceof FileSystemException
                  ? "cannot keep a checkpoint in "
                      + folder
                      + ": "
                      + cause.map(Shortage::message).orElse(e.toString())
                  : String.valueOf(e.getMessage()),
              Statistics.NONE);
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
    if (Checkpoints.isToBlame(placed, outcome)) {
      return outcome.endedBy(
          Ending.REFUSED,
          CheckpointFiles.damage(placed.checkpoint().orElseThrow().folder(), "TLC cannot read it"));
    }
    if (outcome.ending() == Ending.DISK) {
      return at(troubled(job), outcome);
    }
    // The caller cannot read a trace of another translation's module.
    return placed.spec().equals(job.spec()) || outcome.traces().isEmpty()
        ? outcome
        : run(job.after(Duration.ofNanos(System.nanoTime() - start)), supervisor, false);
  }

  /** Of the folders that a job writes to, the one with less room. */
  private String troubled(Job job) {
    return job.checkpoint()
        .map(Checkpoint::folder)
        .filter(
            kept ->
                job.isCheckpointed() && Files.isWritable(scratch) && room(kept) <= room(scratch))
        .map(kept -> CHECKPOINTS + kept)
        .orElse(temporary());
  }

  private String temporary() {
    return "the temporary folder " + scratch + " (set by TMPDIR)";
  }

  private static long room(Path folder) {
    // In steps, as two readings of one disk may differ.
    return folder.toFile().getUsableSpace() / DISK_RESERVE;
  }

  private static Outcome at(String folder, Outcome trouble) {
    return trouble.endedBy(Ending.DISK, "TLC cannot use " + folder + ": " + trouble.message());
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
      if (outcome.ending() == Ending.DISK) {
        return at(temporary(), outcome);
      }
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
      return isClosed() ? Outcome.of(Ending.CANCELLED, "cancelled", Statistics.NONE) : unstarted(e);
    }
    try {
      return work.apply(child);
    } finally {
      release(child);
    }
  }

  private Outcome unstarted(IOException failure) {
    Shortage cause =
        !Files.exists(scratch)
            ? new Shortage(Ending.DISK, "there is no such folder")
            : Shortage.in(failure.toString())
                .orElse(
                    new Shortage(
                        failure instanceof FileSystemException ? Ending.DISK : Ending.CAPACITY,
                        "TLC cannot be started: " + failure.getMessage()));
    return Outcome.of(cause.ending(), cause.message(), Statistics.NONE);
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
      try {
        Runtime.getRuntime().addShutdownHook(atExit);
      } catch (IllegalStateException exiting) {
        closed = true;
        throw new IOException("the JVM is exiting", exiting);
      }
      hooked = true;
    }
    ChildProcess child = new ChildProcess(jvm, scratch);
    children.add(child);
    return child;
  }

  private synchronized void release(ChildProcess child) {
    if (child.reusable() && !closed) {
      idle.addFirst(child);
    } else {
      end(child);
    }
    // An idle child keeps its heap.
    if (idle.size() > Math.max(2, Runtime.getRuntime().availableProcessors())) {
      end(idle.removeLast());
    }
    notifyAll();
  }

  private void end(ChildProcess child) {
    child.end();
    children.remove(child);
  }

  /** A job that is still running gets to save its checkpoint, and to say how far it got. */
  private synchronized void endChildren() {
    closed = true;
    children.forEach(ChildProcess::dismiss);
    long end = System.nanoTime() + ChildProcess.SAVE_GRACE.toNanos();
    try {
      while (children.size() > idle.size() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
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
