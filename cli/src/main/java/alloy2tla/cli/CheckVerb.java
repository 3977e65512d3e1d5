package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Conformance;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import alloy2tla.cli.report.ConformanceReport;
import alloy2tla.cli.report.JsonReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.ResultText;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code check}: decides the commands of models, and reports each as soon as its turn comes. */
@CommandLine.Command(
    description = "Run the commands of models.",
    footer = {
      "  alloy2tla check ring.als -c OneLeader --scope '5 Node'",
      "  alloy2tla check game.dsh --props game.ver --html game.html",
      "  alloy2tla check models/ --timeout 60 --junit results.xml"
    })
final class CheckVerb extends Verb {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description = "An .als, .dsh, .dals or .md file, or a folder of models.")
  List<Path> arguments = new ArrayList<>();

  @Mixin CommandFlags commands = new CommandFlags();
  @Mixin ModelFlags reading = new ModelFlags();
  @Mixin SearchFlags search = new SearchFlags();
  @Mixin CrossCheckFlag crossCheck = new CrossCheckFlag();
  @Mixin CheckFlags checking = new CheckFlags();
  @Mixin ClusterFlags cluster = new ClusterFlags();
  @Mixin ReportFlags output = new ReportFlags();

  @Option(
      names = "--instance",
      paramLabel = "FILE",
      description = "Say whether an Alloy XML instance, or a saved trace, is one of the model's.")
  @Nullable Path instance;

  @Option(names = "--explain", description = "Show which engines ran for each command, and how.")
  boolean explain;

  @Option(names = "--watch", description = "Check again whenever a model changes.")
  boolean watch;

  private final Checker checker;

  CheckVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    Options options = cluster.applyTo(checking.applyTo(crossCheck.options(search)));
    if (search.engine == Options.Engine.TLC && checking.fallback != CheckFlags.Fallback.NONE) {
      throw new UsageException(
          "with --engine tlc every verdict is TLC's, so there is no --fallback");
    }
    output.requireWritable();
    Watcher watcher = reading.watcher(arguments);
    checker.prepare(options);
    Supplier<Status> work =
        () -> instance == null ? checkAll(options, watcher) : checkInstance(instance, options);
    return watch ? watcher.repeat(() -> guarded(work), terminal) : work.get();
  }

  private Status checkInstance(Path file, Options options) {
    if (!ModelFiles.isSingle(arguments) || !output.targets().isEmpty()) {
      throw new UsageException("--instance goes with one model, and writes no file");
    }
    if (cluster.isGiven()) {
      throw new UsageException("--checkpoint and --serve do not go with --instance");
    }
    Conformance answer;
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      InputFiles.Opened opened = InputFiles.trace(file, arguments.get(0), reading, commands);
      answer = checker.conforms(opened.model(), opened.command(), opened.saved().trace(), options);
    } else {
      Model model = reading.load(arguments.get(0));
      answer = checker.conforms(model, commands.first(model), file, options);
    }
    ConformanceReport report = new ConformanceReport(arguments.get(0), file, answer);
    terminal.print(output.json ? report.json() : report.text(terminal.palette()));
    return Status.of(answer);
  }

  private Status checkAll(Options options, Watcher watcher) {
    boolean single = ModelFiles.isSingle(arguments);
    Tally tally = new Tally(this);
    List<ModelReport> reports = new ArrayList<>();
    for (Path file : ModelFiles.of(arguments)) {
      if (!single) {
        print(ResultText.heading(file, terminal.palette()));
      }
      Optional<Model> model = tally.attempt(Optional.empty(), () -> reading.load(file));
      model.ifPresent(
          loaded -> {
            watcher.add(loaded.sources().keySet());
            show(loaded.warnings());
            check(
                loaded,
                single ? commands.required(loaded) : commands.matching(loaded),
                options,
                tally);
          });
      reports.add(tally.close(file, model));
    }
    if (single && reports.get(0).model().isEmpty()) {
      return tally.status();
    }
    if (tally.isEmpty()) {
      throw new UsageException("no model has such a command");
    }
    terminal.print(
        output.json ? JsonReport.ofChecks(reports, single) : ResultText.summary(reports));
    return tally
        .status()
        .and(
            guarded(
                () -> {
                  output.write(reports, terminal);
                  return Status.OK;
                }));
  }

  private void check(Model model, List<Command> chosen, Options options, Tally tally) {
    cluster.requireOne(chosen.size(), ModelFiles.isSingle(arguments));
    SideBySide.run(
        chosen,
        search.machine.workers,
        (command, workers) -> decide(model, command, options.withWorkers(workers)),
        (command, pending) ->
            tally
                .attempt(Optional.of(command), pending)
                .ifPresent(
                    result -> {
                      tally.add(result);
                      print(
                          ResultText.of(
                              result, model.statechart().isPresent(), terminal.palette()));
                    }));
  }

  private Result decide(Model model, Command command, Options options) {
    Result result =
        checking.decide(checker, model, command, ProgressLine.attach(options, command, terminal));
    if (explain) {
      terminal.tell(ResultText.explanation(result));
    }
    return result;
  }

  private void print(String text) {
    if (!output.json) {
      terminal.print(text);
    }
  }
}
