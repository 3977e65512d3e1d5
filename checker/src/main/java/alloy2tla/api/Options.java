package alloy2tla.api;

import alloy2tla.checker.engine.Deadline;
import alloy2tla.checker.engine.Settings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** How to search. Immutable: start from {@link #DEFAULT}, and each method gives a changed copy. */
public final class Options {
  private static final int MOST_WORKERS = 1024;

  /** A complete search on all cores, with no time limit. */
  public static final Options DEFAULT =
      new Options(
          Settings.DEFAULT.withWorkers(Runtime.getRuntime().availableProcessors()),
          Optional.empty(),
          false);

  /** Who may answer. With {@code AUTO}, TLC and the SAT solver share the cores. */
  public enum Engine {
    AUTO,
    TLC,
    SAT
  }

  /** {@code PLAIN} turns the planner off: every relation is any set of tuples. */
  public enum Encoding {
    PLANNED,
    PLAIN
  }

  /** Who lists the values of the static relations of a model that has variable ones. */
  public enum Configs {
    AUTO,
    TLC,
    SAT
  }

  private final Settings settings;
  private final Optional<Duration> timeout;
  private final boolean fallback;

  private Options(Settings settings, Optional<Duration> timeout, boolean fallback) {
    this.settings = settings;
    this.timeout = timeout;
    this.fallback = fallback;
  }

  /** Limits each command, its translation included. */
  public Options withTimeout(Duration limit) {
    require(!limit.isNegative() && !limit.isZero(), "the time limit must be above 0");
    return new Options(settings, Optional.of(limit), fallback);
  }

  public Options withWorkers(int threads) {
    require(
        threads >= 1 && threads <= MOST_WORKERS,
        "there must be at least 1 worker, and at most " + MOST_WORKERS);
    return with(settings.withWorkers(threads));
  }

  /** Limits TLC's heap. */
  public Options withMemory(long bytes) {
    require(bytes >= 32L << 20, "TLC needs at least 32m of memory");
    return with(settings.withMemory(bytes));
  }

  /** Stops after so many steps. A search that is cut short has the verdict unknown. */
  public Options withDepth(int steps) {
    require(steps >= 0, "the depth cannot be negative");
    return with(settings.withDepth(OptionalInt.of(steps)));
  }

  /** Searches only as deep as each command's {@code steps}. */
  public Options bounded() {
    return with(settings.withBounded(true));
  }

  /** Looks for so many distinct solutions. */
  public Options withInstances(int count) {
    require(count >= 1, "there must be at least 1 instance");
    return with(settings.withInstances(count));
  }

  /** Looks for every solution. A note gives their number. */
  public Options withAllInstances() {
    return withInstances(Settings.ALL);
  }

  /** Keeps to one engine. What that one cannot do is unknown. */
  public Options withEngine(Engine engine) {
    return with(settings.withEngine(Settings.Choice.valueOf(engine.name())));
  }

  /** Lets TLC and the SAT solver each finish. If they disagree, the call throws. */
  public Options withCrossCheck() {
    return with(settings.withCrossCheck(true));
  }

  /** Has TLC interpret its steps, which are otherwise compiled. */
  public Options withoutCompiling() {
    return with(settings.withCompile(false));
  }

  /** Asks for the invariant that proves a safety check, in {@link Result#proof}. */
  public Options withProof() {
    return with(settings.withProof(true));
  }

  public Options withEncoding(Encoding encoding) {
    return with(settings.withEncoding(Settings.Encoding.valueOf(encoding.name())));
  }

  public Options withConfigs(Configs configs) {
    return with(settings.withConfigs(Settings.Configs.valueOf(configs.name())));
  }

  /**
   * Has the Alloy Analyzer answer what our engines leave unknown, within a time limit of its own.
   */
  public Options withAnalyzerFallback() {
    return new Options(settings, timeout, true);
  }

  /**
   * Keeps the checkpoints of a safety search in a folder, and with {@code resume} starts from the
   * last one. The result of any other search notes that it kept none.
   */
  public Options withCheckpoints(Path folder, boolean resume) {
    return with(settings.withCheckpoint(new Settings.Checkpoint(folder, resume)));
  }

  /**
   * Has the workers that connect to a server do a safety search. The result of any other search
   * notes that it ran here.
   */
  public Options servedAt(Server server) {
    return with(settings.withServe(new Settings.Serve(server.address(), server.keys())));
  }

  /** Reports progress now and then, from another thread. */
  public Options withProgress(Consumer<Progress> listener) {
    return with(
        settings.withProgress(
            now ->
                listener.accept(
                    new Progress(now.states(), Math.max(0, now.depth()), now.queue()))));
  }

  /** The settings of a command that starts now. */
  Settings start() {
    return settings.withDeadline(deadline());
  }

  Deadline deadline() {
    return timeout.map(Deadline::after).orElse(Deadline.NEVER);
  }

  Optional<Duration> timeout() {
    return timeout;
  }

  boolean fallsBack() {
    return fallback;
  }

  private Options with(Settings changed) {
    return new Options(changed, timeout, fallback);
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }
}
