package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Stepper;
import alloy2tla.cli.report.ModelReport;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code simulate}: tests goals on random walks, or lets the user walk. */
@CommandLine.Command(
    description = "Test safety goals on random walks, or step through a model by hand.",
    footer = {
      "  alloy2tla simulate ring.als --scope '20 Node' --walks 10000 --seed 7",
      "  alloy2tla simulate ring.als -i",
      "  alloy2tla check ring.als -c 1 --save-trace bad.json",
      "  alloy2tla simulate ring.als --trace bad.json"
    })
final class SimulateVerb extends Verb {
  @Parameters(paramLabel = "MODEL", description = "An .als, .dsh, .dals or .md file.")
  Path file = Path.of("");

  @Option(
      names = {"-i", "--interactive"},
      description = "Step by hand.")
  boolean interactive;

  @Option(names = "--trace", paramLabel = "FILE", description = "Step through a saved trace.")
  @Nullable Path trace;

  @Option(
      names = "--walks",
      paramLabel = "N",
      description =
          "The number of walks (default: 1000), each of up to --depth steps (default: 100).")
  long walks = 1000;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all random choices (default: 0).")
  long seed;

  @Mixin CommandFlags commands = new CommandFlags();
  @Mixin ModelFlags reading = new ModelFlags();
  @Mixin SearchFlags search = new SearchFlags();
  @Mixin ReportFlags output = new ReportFlags();

  private final Checker checker;

  SimulateVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    if (trace == null && !interactive) {
      return LongRun.of(this, search, this::walk);
    }
    if (output.isAsked()) {
      throw new UsageException("the stepper writes no report; use its `save` command");
    }
    if (trace == null) {
      Model model = reading.load(file);
      Command command = commands.first(model);
      return session(model, command, model.stepper(command, seed));
    }
    InputFiles.Opened opened = InputFiles.trace(trace, file, reading, commands);
    Stepper stepper = opened.model().stepper(opened.command(), seed);
    stepper.open(opened.saved().trace());
    return session(opened.model(), opened.command(), stepper);
  }

  private Status session(Model model, Command command, Stepper stepper) {
    show(model.warnings());
    return new Session(this, model, command, stepper, new Random(seed)).run();
  }

  private Status walk(LongRun run) {
    if (walks < 1) {
      throw new UsageException("--walks takes a number from 1");
    }
    Options options = search.options();
    output.requireWritable();
    checker.prepare(options.withEngine(Options.Engine.TLC));
    ResultOutput results = new ResultOutput(output, run, this);
    return results.orErrorPage(file, () -> walk(run, options, results));
  }

  private Status walk(LongRun run, Options options, ResultOutput results) {
    Model model = run.load(file, () -> reading.load(file));
    show(model.warnings());
    Tally tally = new Tally(this);
    for (Command command : commands.required(model)) {
      tally
          .attempt(
              Optional.of(command),
              () ->
                  run.command(
                      command, options, own -> checker.simulate(model, command, own, seed, walks)))
          .ifPresent(
              result -> {
                tally.add(result);
                results.print(model, result);
              });
    }
    List<ModelReport> reports = List.of(tally.close(file, Optional.of(model)));
    return tally.status().and(results.finish(reports, true));
  }
}
