package alloy2tla.cli;

import alloy2tla.api.Options;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that shape and limit a search. */
final class SearchFlags {
  /** Longer than anyone waits, and short enough to count in nanoseconds. */
  private static final double LONGEST_SECONDS = 1e9;

  @Option(names = "--depth", paramLabel = "K", description = "Stop after K steps.")
  @Nullable Integer depth;

  @Option(
      names = "--bounded",
      description = "Stop at each command's `steps`; finding nothing is a pass.")
  boolean bounded;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time for each command (default: no limit).")
  @Nullable Double timeout;

  @Mixin MachineFlags machine = new MachineFlags();

  @Option(names = "--engine", paramLabel = "WHO", description = "auto (default), tlc or sat.")
  Options.Engine engine = Options.Engine.AUTO;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "planned (default), or plain for the literal translation.")
  Options.Encoding encoding = Options.Encoding.PLANNED;

  @Option(
      names = "--configs",
      paramLabel = "WHO",
      description = "Who lists the static relations' values: auto, tlc or sat.")
  Options.Configs configs = Options.Configs.AUTO;

  @Option(names = "--no-compile", description = "Have TLC interpret its steps, which is slower.")
  boolean interpreted;

  Options options() {
    try {
      Options options =
          machine.options().withEngine(engine).withEncoding(encoding).withConfigs(configs);
      options = depth == null ? options : options.withDepth(depth);
      options = interpreted ? options.withoutCompiling() : options;
      options = bounded ? options.bounded() : options;

      return timeout == null ? options : options.withTimeout(duration(timeout));
    } catch (IllegalArgumentException refused) {
      throw new UsageException(Verb.describe(refused));
    }
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos((long) (Math.min(seconds, LONGEST_SECONDS) * 1e9));
  }
}
