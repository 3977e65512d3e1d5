package alloy2tla.cli;

import alloy2tla.api.Options;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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

  @Option(names = "--workers", paramLabel = "N", description = "The cores to use (default: all).")
  int workers = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "TLC's heap for each command, as in 512m or 4g.")
  @Nullable String memory;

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

  Options options() {
    try {
      Options options =
          Options.DEFAULT.withWorkers(workers).withEncoding(encoding).withConfigs(configs);
      options = depth == null ? options : options.withDepth(depth);
      options = bounded ? options.bounded() : options;
      options = memory == null ? options : options.withMemory(bytes(memory));
      return timeout == null ? options : options.withTimeout(duration(timeout));
    } catch (IllegalArgumentException refused) {
      throw new UsageException(Verb.describe(refused));
    }
  }

  static Duration duration(double seconds) {
    return Duration.ofNanos((long) (Math.min(seconds, LONGEST_SECONDS) * 1e9));
  }

  private static long bytes(String size) {
    Matcher parts = Pattern.compile("(?i)(\\d{1,7}(?:\\.\\d+)?) ?([mgt])b?").matcher(size);
    if (!parts.matches()) {
      throw new UsageException("--memory takes a size such as 512m or 4g, not '" + size + "'");
    }
    int power = 2 + "mgt".indexOf(parts.group(2).toLowerCase(Locale.ROOT));
    return (long) (Double.parseDouble(parts.group(1)) * Math.pow(1024, power));
  }
}
