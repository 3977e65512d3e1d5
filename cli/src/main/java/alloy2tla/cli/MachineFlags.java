package alloy2tla.cli;

import alloy2tla.api.Options;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how much of this machine a search may use. */
final class MachineFlags {
  @Option(names = "--workers", paramLabel = "N", description = "The cores to use (default: all).")
  int workers = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      description = "TLC's heap for each command, as in 512m or 4g.")
  @Nullable String memory;

  Options options() {
    try {
      Options options = Options.DEFAULT.withWorkers(workers);
      return memory == null ? options : options.withMemory(bytes(memory));
    } catch (IllegalArgumentException refused) {
      throw new UsageException(Verb.describe(refused));
    }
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
