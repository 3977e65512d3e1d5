package alloy2tla.cli;

import alloy2tla.api.Checker;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code worker}: lends this machine to a {@code check --serve}. */
@CommandLine.Command(
    description = "Work for a `check --serve` on this or another machine.",
    footer = {
      "  alloy2tla check ring.als -c 0 --serve 127.0.0.1:7070",
      "  alloy2tla worker 127.0.0.1:7070"
    })
final class WorkerVerb extends Verb {
  @Parameters(paramLabel = "HOST:PORT", description = "The server's address.")
  String address = "";

  @Option(
      names = "--keys",
      paramLabel = "DIR",
      description = "The keys for mutual TLS, which are needed off loopback.")
  @Nullable Path keys;

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long to wait for a server to come, or come back (default: 30).")
  double patience = 30;

  @Mixin MachineFlags machine = new MachineFlags();

  private final Checker checker;

  WorkerVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    try (Heartbeat heartbeat = new Heartbeat(terminal)) {
      return heartbeat.during(() -> "working for " + address, this::work);
    }
  }

  private Status work() {
    checker.work(
        ClusterFlags.server(address, keys),
        machine.options(),
        SearchFlags.duration(Math.max(0, patience)),
        () -> terminal.tell("a search has ended\n"));
    return Status.OK;
  }
}
