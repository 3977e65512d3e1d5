package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Exploration;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Reason;
import alloy2tla.cli.report.ExplorationText;
import alloy2tla.cli.report.JsonReport;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code explore}: reports what a model's finite traces reach. */
@CommandLine.Command(
    description = "Count states; find deadlocks and the fewest steps to each transition.",
    footer = {
      "  alloy2tla explore game.dsh --scope 'exactly 3 Player'",
      "  alloy2tla explore ring.als -c OneLeader --depth 8 --json"
    })
final class ExploreVerb extends Verb {
  @Parameters(paramLabel = "MODEL", description = "An .als, .dsh, .dals or .md file.")
  Path file = Path.of("");

  @Mixin CommandFlags commands = new CommandFlags();
  @Mixin ModelFlags reading = new ModelFlags();
  @Mixin SearchFlags search = new SearchFlags();

  @Option(names = "--json", description = "Print the report as JSON.")
  boolean json;

  private final Checker checker;

  ExploreVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    return LongRun.of(this, search, this::explore);
  }

  private Status explore(LongRun run) {
    Options options = search.options();
    // TLC goes first in an exploration.
    checker.prepare(
        search.engine == Options.Engine.AUTO ? options.withEngine(Options.Engine.TLC) : options);

    Model model = run.load(file, () -> reading.load(file));
    show(model.warnings());
    Command command = commands.first(model);
    Exploration found = run.command(command, options, own -> checker.explore(model, command, own));
    Optional<String> whole =
        found.deadlock().isEmpty()
            ? Optional.of(text(model, found))
            : run.report(() -> text(model, found));
    if (whole.isEmpty()) {
      Reason late = run.cutShort("before the trace to a deadlock was printed").reason();
      terminal.print(
          text(
              model,
              new Exploration(
                  found.stats(),
                  Optional.of(late),
                  Optional.empty(),
                  found.transitions(),
                  found.states(),
                  found.events(),
                  found.neverTaken())));
      return Status.UNKNOWN;
    }
    terminal.print(whole.get());
    boolean asFarAsAsked =
        found.reason().stream()
            .allMatch(reason -> Set.of("depth", "bounded").contains(reason.code()));
    return asFarAsAsked ? Status.OK : Status.UNKNOWN;
  }

  private String text(Model model, Exploration found) {
    return json
        ? JsonReport.ofExploration(file, found)
        : ExplorationText.of(found, model.statechart().isPresent(), terminal.palette());
  }
}
