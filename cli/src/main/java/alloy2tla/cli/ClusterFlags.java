package alloy2tla.cli;

import alloy2tla.api.Options;
import alloy2tla.api.Server;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that take a search past one run, or past one machine. */
final class ClusterFlags {
  @Option(
      names = "--checkpoint",
      paramLabel = "DIR",
      description = "Save the search in a folder now and then, and when the time runs out.")
  @Nullable Path checkpoint;

  @Option(names = "--resume", description = "Go on from the last checkpoint.")
  boolean resume;

  @Option(
      names = "--serve",
      paramLabel = "HOST:PORT",
      description = "Have workers that connect to this address do the search.")
  @Nullable String address;

  @Option(
      names = "--keys",
      paramLabel = "DIR",
      description = "The keys for mutual TLS, which --serve needs off loopback.")
  @Nullable Path keys;

  Options applyTo(Options options) {
    if (resume && checkpoint == null) {
      throw new UsageException("--resume needs --checkpoint DIR");
    }
    if (keys != null && address == null) {
      throw new UsageException("--keys goes with --serve");
    }
    Options saved = checkpoint == null ? options : options.withCheckpoints(checkpoint, resume);
    return address == null ? saved : saved.servedAt(server(address, keys));
  }

  boolean isGiven() {
    return checkpoint != null || address != null;
  }

  /** One folder holds one search, and one port serves one. */
  void requireOne(int commands, boolean singleModel) {
    if (isGiven() && (commands > 1 || !singleModel)) {
      throw new UsageException("--checkpoint and --serve go with one command; pick it with -c");
    }
  }

  static Server server(String address, @Nullable Path keys) {
    Matcher parts = Pattern.compile("(\\[[^]]+]|[^:]+):(\\d{1,5})").matcher(address);
    if (!parts.matches()) {
      throw new UsageException(
          "an address is HOST:PORT, as in 127.0.0.1:7070, and not '" + address + "'");
    }
    try {
      return new Server(
          InetSocketAddress.createUnresolved(parts.group(1), Integer.parseInt(parts.group(2))),
          Optional.ofNullable(keys));
    } catch (IllegalArgumentException refused) {
      throw new UsageException(Verb.describe(refused));
    }
  }
}
