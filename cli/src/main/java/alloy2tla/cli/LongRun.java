package alloy2tla.cli;

import alloy2tla.api.Command;
import alloy2tla.api.Options;
import alloy2tla.api.Reason;
import alloy2tla.api.UndecidedException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One run of a verb that may take long: it loads models, works on their commands, and reports. Each
 * part shows that it is alive, keeps to the time limit, and gives way to an interruption.
 *
 * <p>A command has the limit, less the time that its model took to load. Reports have what the
 * commands left unused.
 */
final class LongRun {
  /** How far past the limit a model may still be loaded, so that its commands can be listed. */
  private static final Duration TO_LOAD = Duration.ofMillis(850);

  /** How far past the limit reports may still be made. */
  private static final Duration OVERTIME = Duration.ofMillis(600);

  /** The reports get this much, however late the last command was. */
  private static final Duration LEAST_TO_REPORT = Duration.ofMillis(400);

  private static final Duration TO_REPORT_INTERRUPTED = Duration.ofSeconds(10);
  private static final Duration LEAST_TO_SEARCH = Duration.ofMillis(1);

  /** Stands for no limit in waiting. */
  private static final Duration FOR_EVER = Duration.ofDays(36_500);

  private final Terminal terminal;
  private final Interruption interruption;
  private final Heartbeat heartbeat;
  private final Optional<Duration> limit;
  private final long start;
  private boolean first = true;
  private Duration loading = Duration.ZERO;
  private Duration reportsDue = OVERTIME;

  private LongRun(Terminal terminal, Heartbeat heartbeat, Optional<Duration> limit) {
    this.terminal = terminal;
    this.interruption = terminal.interruption();
    this.heartbeat = heartbeat;
    this.limit = limit;
    this.start = System.nanoTime() - terminal.takeStartUp().toNanos();
  }

  /** Does a run. A signal lets it report before the process ends. */
  static Status of(Verb verb, SearchFlags flags, Function<LongRun, Status> work) {
    Terminal terminal = verb.terminal;
    Optional<Duration> limit = Optional.ofNullable(flags.timeout).map(SearchFlags::duration);
    try (Heartbeat heartbeat = new Heartbeat(terminal)) {
      LongRun run = new LongRun(terminal, heartbeat, limit);
      return terminal.interruption().reporting(() -> verb.guarded(() -> work.apply(run)));
    }
  }

  Heartbeat heartbeat() {
    return heartbeat;
  }

  /**
   * Loads a model, and what is read with it.
   *
   * @throws UndecidedException if the time runs out, or the run is interrupted
   */
  <T> T load(Path file, Supplier<T> reading) {
    Duration before = first ? Duration.ZERO : elapsed();
    first = false;
    Duration most =
        limit.map(all -> all.plus(TO_LOAD).plus(before).minus(elapsed())).orElse(FOR_EVER);
    try (Errand<T> errand = new Errand<>(reading)) {
      return heartbeat
          .during(() -> "loading " + file, () -> interruption.cancelling(() -> errand.await(most)))
          .orElseThrow(() -> cutShort("while " + file + " was being loaded"));
    } finally {
      loaded(elapsed().minus(before));
    }
  }

  /** Works on a command of the model that was loaded last. Several threads may do so at once. */
  <T> T command(Command command, Options options, Function<Options, T> work) {
    Duration time = timeForCommand();
    ProgressLine line = new ProgressLine(command, terminal);
    Options own = limiting(options).withProgress(line);
    try {
      return heartbeat.during(line::text, () -> interruption.cancelling(() -> work.apply(own)));
    } finally {
      allow(time);
    }
  }

  /** Options with the time that a command of the model that was loaded last has. */
  Options limiting(Options options) {
    return limit.isPresent() ? options.withTimeout(timeForCommand()) : options;
  }

  /** Makes a report, unless the time for that runs out. */
  <T> Optional<T> report(Supplier<T> making) {
    try (Errand<T> errand = new Errand<>(making)) {
      return heartbeat.during(
          () -> "making the reports",
          () ->
              interruption
                  .cancelling(() -> errand.await(timeForReports()))
                  .or(() -> errand.await(shorter(timeForReports(), TO_REPORT_INTERRUPTED))));
    }
  }

  /** Why a part of the run, which {@code when} names, was given up. */
  UndecidedException cutShort(String when) {
    return new UndecidedException(
        interruption.isRequested()
            ? new Reason("cancelled", "the run was interrupted " + when)
            : new Reason("timeout", "time ran out " + when));
  }

  synchronized Duration timeForCommand() {
    return limit.map(all -> longer(all.minus(loading), LEAST_TO_SEARCH)).orElse(FOR_EVER);
  }

  synchronized Duration timeForReports() {
    return limit.isPresent() ? shorter(reportsDue.minus(elapsed()), FOR_EVER) : FOR_EVER;
  }

  private synchronized void loaded(Duration time) {
    loading = time;
    allow(shorter(time, limit.orElse(time)));
  }

  private synchronized void allow(Duration time) {
    reportsDue = longer(reportsDue.plus(time), elapsed().plus(LEAST_TO_REPORT));
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  static Duration shorter(Duration one, Duration other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) >= 0 ? one : other;
  }
}
