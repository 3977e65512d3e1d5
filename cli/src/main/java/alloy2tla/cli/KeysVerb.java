package alloy2tla.cli;

import alloy2tla.api.InvalidInputException;
import alloy2tla.api.Server;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine;
import picocli.CommandLine.Parameters;

/** {@code keys}: makes the keys by which a server and its workers know each other. */
@CommandLine.Command(
    description = "Make the keys that --serve and its workers need off loopback.",
    footer = "  alloy2tla keys cluster-keys")
final class KeysVerb extends Verb {
  @Parameters(paramLabel = "DIR", description = "The folder to write server.p12 and worker.p12 to.")
  Path folder = Path.of("");

  KeysVerb(Terminal terminal) {
    super(terminal);
  }

  @Override
  Status run() {
    try {
      Server.createKeys(folder);
    } catch (IOException cause) {
      throw new InvalidInputException(
          folder.toString(), "cannot make the keys: " + describe(cause));
    }
    terminal.print(
        "wrote server.p12 and worker.p12 to " + folder + "; a worker needs only the second\n");
    return Status.OK;
  }
}
