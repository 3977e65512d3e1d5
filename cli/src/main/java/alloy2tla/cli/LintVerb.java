package alloy2tla.cli;

import alloy2tla.api.Diagnostic;
import alloy2tla.api.InvalidInputException;
import alloy2tla.api.Model;
import alloy2tla.cli.report.JsonReport;
import alloy2tla.cli.report.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code lint}: reports the errors and warnings of models, and runs nothing. */
@Command(
    description = "Parse and resolve models, check their scopes, and warn.",
    footer = {"  alloy2tla lint models/", "  alloy2tla lint ring.als --json"})
final class LintVerb extends Verb {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description = "An .als, .dsh, .dals or .md file, or a folder of models.")
  List<Path> arguments = new ArrayList<>();

  @Mixin ModelFlags reading = new ModelFlags();

  @Option(names = "--json", description = "Print the diagnostics, with their ranges, as JSON.")
  boolean json;

  @Option(names = "--watch", description = "Lint again whenever a model changes.")
  boolean watch;

  LintVerb(Terminal terminal) {
    super(terminal);
  }

  @Override
  Status run() {
    Watcher watcher = reading.watcher(arguments);
    return watch
        ? watcher.repeat(() -> guarded(() -> lintAll(watcher)), terminal)
        : lintAll(watcher);
  }

  private Status lintAll(Watcher watcher) {
    try (Heartbeat heartbeat = new Heartbeat(terminal)) {
      return lintAll(watcher, heartbeat);
    }
  }

  private Status lintAll(Watcher watcher, Heartbeat heartbeat) {
    List<Path> files = ModelFiles.of(arguments);
    // A module that several models open is reported once.
    Set<Diagnostic> found = new LinkedHashSet<>();
    Status status = Status.OK;
    for (Path file : files) {
      status =
          status.and(
              guarded(
                  () -> {
                    List<Diagnostic> fresh =
                        heartbeat
                            .during(() -> "linting " + file, () -> lint(file, watcher))
                            .stream()
                            .filter(found::add)
                            .toList();
                    if (!json) {
                      show(fresh);
                    }
                    return Status.OK;
                  }));
    }
    long errors = found.stream().filter(Diagnostic::isError).count();
    terminal.print(
        json
            ? JsonReport.ofDiagnostics(found)
            : Words.count(files.size(), "model")
                + ": "
                + Words.count(errors, "error")
                + ", "
                + Words.count(found.size() - errors, "warning")
                + "\n");
    return errors > 0 ? Status.BAD_INPUT : status;
  }

  private List<Diagnostic> lint(Path file, Watcher watcher) {
    try {
      Model model = reading.load(file);
      watcher.add(model.sources().keySet());
      return model.lint();
    } catch (InvalidInputException invalid) {
      return invalid.diagnostics();
    }
  }
}
