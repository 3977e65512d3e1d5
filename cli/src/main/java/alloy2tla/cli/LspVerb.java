package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Options;
import alloy2tla.cli.report.HtmlReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.Palette;
import alloy2tla.cli.report.ResultText;
import alloy2tla.lsp.Server;
import alloy2tla.lsp.Settings;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code lsp}: the language server, on the standard streams. */
@Command(
    description = "Serve an editor by the Language Server Protocol, on the standard streams.",
    footer = {"  alloy2tla lsp", "  alloy2tla lsp --lib modules --semantics classic --timeout 60"})
final class LspVerb extends Verb {
  @Mixin ModelFlags model = new ModelFlags();
  @Mixin MachineFlags machine = new MachineFlags();

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "The time limit of each command.")
  @Nullable Double timeout;

  /** Many clients pass this, to choose among transports. */
  @Option(names = "--stdio", hidden = true)
  boolean stdio;

  private final Checker checker;

  LspVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    if (!model.properties.isEmpty()) {
      throw new UsageException("lsp takes no --props: open the property file in the editor");
    }
    if (timeout != null && !(timeout > 0)) {
      throw new UsageException("--timeout takes a number above 0");
    }
    Options search =
        timeout == null
            ? machine.options()
            : machine.options().withTimeout(SearchFlags.duration(timeout));
    Settings settings =
        new Settings(
            model.options(),
            search,
            result -> ResultText.of(result, false, Palette.PLAIN).lines().findFirst().orElseThrow(),
            (checked, result) ->
                HtmlReport.of(
                    List.of(
                        new ModelReport(
                            checked.file(), Optional.of(checked), List.of(result), List.of()))));
    // A signal waits for the server to delete its files.
    Interruption signals = terminal.interruption();
    return signals.reporting(() -> signals.cancelling(() -> serve(settings)));
  }

  private Status serve(Settings settings) {
    // The protocol owns standard output, so whatever a library prints goes to standard error.
    OutputStream protocol = System.out;
    System.setOut(System.err);
    try {
      return Server.serve(System.in, protocol, settings, checker) ? Status.OK : Status.UNEXPECTED;
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
