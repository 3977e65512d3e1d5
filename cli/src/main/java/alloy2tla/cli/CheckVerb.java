package alloy2tla.cli;

import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Conformance;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Result;
import alloy2tla.cli.report.ConformanceReport;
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
        () ->
            LongRun.of(
                this,
                search,
                run ->
                    instance == null
                        ? new ResultOutput(output, run, this)
                            .orErrorPage(arguments.get(0), () -> checkAll(run, options, watcher))
                        : checkInstance(run, instance, options));
    return watch ? watcher.repeat(work, terminal) : work.get();
  }

  private Status checkInstance(LongRun run, Path file, Options options) {
    if (!ModelFiles.isSingle(arguments) || !output.targets().isEmpty()) {
      throw new UsageException("--instance goes with one model, and writes no file");
    }
    if (cluster.isGiven()) {
      throw new UsageException("--checkpoint and --serve do not go with --instance");
    }
    Conformance answer;
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
      InputFiles.Opened opened =
          run.load(
              arguments.get(0), () -> InputFiles.trace(file, arguments.get(0), reading, commands));
      answer =
          run.command(
              opened.command(),
              options,
              own ->
                  checker.conforms(opened.model(), opened.command(), opened.saved().trace(), own));
    } else {
      Model model = run.load(arguments.get(0), () -> reading.load(arguments.get(0)));
      Command command = commands.first(model);
      answer = run.command(command, options, own -> checker.conforms(model, command, file, own));
    }
    ConformanceReport report = new ConformanceReport(arguments.get(0), file, answer);
    terminal.print(output.json ? report.json() : report.text(terminal.palette()));
    return Status.of(answer);
  }

  private Status checkAll(LongRun run, Options options, Watcher watcher) {
    boolean single = ModelFiles.isSingle(arguments);
    Tally tally = new Tally(this);
    List<ModelReport> reports = new ArrayList<>();
    for (Path file : ModelFiles.of(arguments)) {
      if (!reports.isEmpty() && terminal.interruption().isRequested()) {
        tally.note(report(run.cutShort("before " + file + " and the models after it")));
        break;
      }
      if (!single && !output.json) {
        terminal.print(ResultText.heading(file, terminal.palette()));
      }
      Optional<Model> model =
          tally.attempt(Optional.empty(), () -> run.load(file, () -> reading.load(file)));
      model.ifPresent(
          loaded -> {
            watcher.add(loaded.sources().keySet());
            show(loaded.warnings());
            check(
                run,
                loaded,
                single ? commands.required(loaded) : commands.matching(loaded),
                options,
                tally);
          });
      reports.add(tally.close(file, model));
    }
    ResultOutput results = new ResultOutput(output, run, this);
    if (single && reports.get(0).model().isEmpty() && tally.status() != Status.UNKNOWN) {
      return tally.status().and(results.errorPage(reports));
    }
    if (tally.isEmpty()) {
      throw new UsageException("no model has such a command");
    }
    return tally.status().and(results.finish(reports, single));
  }

  private void check(LongRun run, Model model, List<Command> chosen, Options options, Tally tally) {
    cluster.requireOne(chosen.size(), ModelFiles.isSingle(arguments));
    Hints hints = new Hints(model, run, terminal);
    ResultOutput results = new ResultOutput(output, run, this);
    SideBySide.run(
        chosen,
        search.machine.workers,
        (command, workers) ->
            hints.around(command, () -> decide(run, model, command, options.withWorkers(workers))),
        (command, pending) ->
            tally
                .attempt(Optional.of(command), pending)
                .ifPresent(
                    result -> {
                      tally.add(result);
                      results.print(model, result);
                    }));
  }

  private Result decide(LongRun run, Model model, Command command, Options options) {
    Result result =
        run.command(command, options, own -> checking.decide(checker, model, command, own));
    if (explain) {
      terminal.tell(ResultText.explanation(result));
    }
    return result;
  }
}
