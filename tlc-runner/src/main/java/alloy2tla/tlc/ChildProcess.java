package alloy2tla.tlc;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.wire.Scratch;
import alloy2tla.tlc.wire.Wire;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** One child JVM with its folder, as the parent sees it. It runs one job at a time. */
final class ChildProcess {
  /** TLC leaks a little with each job. */
  private static final int MOST_JOBS = 200;

  /** How long a child that is told to stop gets to report what it has. */
  private static final Duration STOP_GRACE = Duration.ofMillis(400);

  private static final Duration EXIT_GRACE = Duration.ofSeconds(2);
  static final Duration SAVE_GRACE = Duration.ofSeconds(30);
  private static final long POLL_NANOS = 10_000_000;
  private static final int ERROR_BYTES = 2000;

  private final Jvm jvm;
  private final Path folder;
  private final Process process;

  /** What the child has said. The last entry, which is empty, is for the end of its output. */
  private final BlockingQueue<Optional<Message>> inbox = new LinkedBlockingQueue<>();

  private final StringBuilder errors = new StringBuilder();
  private final Thread errorReader;
  private int jobs;
  private int allowedWorkers;
  private boolean reusable = true;
  private Statistics reached = Statistics.NONE;
  private volatile boolean ended;
  private volatile boolean saving;
  private volatile boolean dismissed;

  /** Starts a child in a new folder under {@code scratch}. */
  ChildProcess(Jvm jvm, Path scratch) throws IOException {
    this.jvm = jvm;
    folder = Files.createTempDirectory(scratch, "alloy2tla-").toAbsolutePath();
    try {
      process = jvm.child(folder).start();
    } catch (IOException e) {
      Scratch.delete(folder);
      throw e;
    }
    try {
      background(this::read, "tlc-output");
      errorReader = background(this::readErrors, "tlc-errors");
    } catch (OutOfMemoryError noThread) {
      end();
      throw new IOException(noThread);
    }
  }

  private static Thread background(Runnable work, String name) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** Keeps the start of the child's error output, and drains the rest, so that it never blocks. */
  private void readErrors() {
    try (InputStream in = process.getErrorStream()) {
      errors.append(new String(in.readNBytes(ERROR_BYTES), StandardCharsets.UTF_8));
      in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      errors.append(e);
    }
  }

  boolean fits(Jvm wanted) {
    return jvm.covers(wanted);
  }

  boolean isSaving() {
    return saving;
  }

  boolean reusable() {
    return reusable && jobs < MOST_JOBS && process.isAlive();
  }

  private void read() {
    try {
      while (true) {
        inbox.add(Optional.of(Wire.receive(process.getInputStream(), Message.class)));
      }
    } catch (IOException outputEnded) {
      inbox.add(Optional.empty());
    }
  }

  /** Has the child carry out an order. One that {@code saves} needs longer to stop. */
  Outcome run(Message order, Optional<Duration> timeout, boolean saves, Supervisor supervisor) {
    jobs++;
    allowedWorkers = Integer.MAX_VALUE;
    reusable = false;
    reached = Statistics.NONE;
    send(order);
    try {
      BooleanSupplier cancelled = () -> dismissed || supervisor.isCancelled();
      Optional<Outcome> outcome = await(timeout, supervisor, cancelled);
      if (outcome.isPresent()) {
        return outcome.get();
      }
      if (!cancelled.getAsBoolean()) {
        return stop(Ending.TIME, saves, "the time ran out");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return stop(Ending.CANCELLED, saves, "cancelled");
  }

  /** Has the job that is running, if any, stop as if it were cancelled. */
  void dismiss() {
    dismissed = true;
  }

  /** No interrupt cuts this short, since that would lose the checkpoint. */
  private Outcome stop(Ending ending, boolean saves, String message) {
    saving = saves;
    send(new Message.Stop(ending));
    long end = System.nanoTime() + (saves ? SAVE_GRACE : STOP_GRACE).toNanos();
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return await(
                  Optional.of(Duration.ofNanos(end - System.nanoTime())),
                  ignored -> {},
                  () -> false)
              .map(said -> said.ending() == Ending.KILLED ? said.endedBy(ending, message) : said)
              .orElseGet(() -> Outcome.of(ending, message, reached));
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** The outcome, unless the time passes or the job is cancelled first. */
  private Optional<Outcome> await(
      Optional<Duration> time, Supervisor supervisor, BooleanSupplier cancelled)
      throws InterruptedException {
    long start = System.nanoTime();
    long limit = time.isPresent() ? TimeUnit.NANOSECONDS.convert(time.get()) : Long.MAX_VALUE;
    for (long left = limit;
        left > 0 && !cancelled.getAsBoolean();
        left = limit - (System.nanoTime() - start)) {
      throttle(supervisor.workers());
      Optional<Message> said = inbox.poll(Math.min(left, POLL_NANOS), TimeUnit.NANOSECONDS);
      if (said == null) {
        continue;
      }
      if (said.isEmpty()) {
        // An interrupt may bring the caller back here.
        inbox.add(said);
        return Optional.of(death());
      }
      if (said.get() instanceof Message.Done done) {
        reusable = done.reusable();
        return Optional.of(done.outcome());
      }
      reached = ((Message.Progress) said.get()).statistics();
      supervisor.progress(reached);
    }
    return Optional.empty();
  }

  private void throttle(int workers) {
    if (workers != allowedWorkers) {
      allowedWorkers = workers;
      send(new Message.Throttle(workers));
    }
  }

  /** Why the child ended without an outcome. */
  private Outcome death() throws InterruptedException {
    if (ended) {
      return Outcome.of(Ending.CANCELLED, "cancelled", reached);
    }
    if (!process.waitFor(EXIT_GRACE.toMillis(), TimeUnit.MILLISECONDS)) {
      return Outcome.of(Ending.ERROR, "TLC's JVM sent a garbled message", reached);
    }
    errorReader.join();
    return Deaths.of(process.exitValue(), errors.toString().strip(), reached);
  }

  private void send(Message message) {
    try {
      Wire.send(process.getOutputStream(), message);
    } catch (IOException childGone) {
      // The reader meets the end of the child's output, which is then reported.
      reusable = false;
    }
  }

  /** Kills the child, and deletes its folder. */
  void end() {
    ended = true;
    process.destroyForcibly();
    boolean interrupted = Thread.interrupted();
    try {
      process.waitFor();
    } catch (InterruptedException e) {
      interrupted = true;
    }
    Scratch.delete(folder);
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
