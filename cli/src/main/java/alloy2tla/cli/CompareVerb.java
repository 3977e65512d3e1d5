package alloy2tla.cli;

import alloy2tla.api.Baseline;
import alloy2tla.api.Checker;
import alloy2tla.api.Command;
import alloy2tla.api.Comparison;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.TextFiles;
import alloy2tla.cli.report.ComparisonReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.Stamp;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * {@code compare}: sets our verdicts beside the Analyzer's. Commands run one at a time, so that the
 * times are fair.
 */
@CommandLine.Command(
    description =
        "Check with alloy2tla and the Alloy Analyzer, and replay each one's instance on the other.",
    footer = {
      "  alloy2tla compare models/ --timeout 20 --save verdicts.json",
      "  alloy2tla compare models/ --baseline verdicts.json --junit compare.xml",
      "  alloy2tla compare game.dsh --props game.ver --against game.als"
    })
final class CompareVerb extends Verb {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL",
      description = "An Alloy model, or a folder of them.")
  List<Path> arguments = new ArrayList<>();

  @Option(
      names = "--against",
      paramLabel = "FILE",
      description = "An Alloy 6 form of the model, for the Analyzer to read.")
  @Nullable Path against;

  @Option(names = "--save", paramLabel = "FILE", description = "Keep the verdicts in a file.")
  @Nullable Path save;

  @Option(
      names = "--baseline",
      paramLabel = "FILE",
      description = "Report what has changed since a --save.")
  @Nullable Path baseline;

  @Option(names = "--json", description = "Print the results as JSON.")
  boolean json;

  @Option(names = "--junit", paramLabel = "FILE", description = "Write the results as JUnit XML.")
  @Nullable Path junit;

  @Mixin CommandFlags commands = new CommandFlags();
  @Mixin ModelFlags reading = new ModelFlags();
  @Mixin SearchFlags search = new SearchFlags();
  @Mixin CrossCheckFlag crossCheck = new CrossCheckFlag();
  @Mixin OutputFiles output = new OutputFiles();

  private final Checker checker;

  CompareVerb(Terminal terminal, Checker checker) {
    super(terminal);
    this.checker = checker;
  }

  @Override
  Status run() {
    return LongRun.of(this, search, this::compare);
  }

  private Status compare(LongRun run) {
    Options options = crossCheck.options(search);
    if (against != null && !ModelFiles.isSingle(arguments)) {
      throw new UsageException("--against goes with one model");
    }
    output.requireWritable(Stream.of(save, junit).filter(Objects::nonNull).toList());
    Optional<Baseline> earlier =
        Optional.ofNullable(baseline)
            .map(file -> Baseline.parse(file.toString(), TextFiles.read(file)));
    Tally tally = new Tally(this);
    List<ComparisonReport.Compared> models = compareAll(run, options, tally);
    if (models.stream().allMatch(each -> each.comparisons().isEmpty())) {
      if (tally.isEmpty()) {
        throw new UsageException("there is no Alloy command to compare");
      }
      return tally.status();
    }
    Map<String, List<Comparison>> verdicts = new LinkedHashMap<>();
    models.forEach(each -> verdicts.put(each.file().normalize().toString(), each.comparisons()));
    Baseline now = Baseline.of(verdicts);
    ComparisonReport report = new ComparisonReport(models, earlier.map(old -> old.changesTo(now)));
    terminal.print(json ? report.json() : report.summary());
    Map<Path, String> files = new LinkedHashMap<>();
    // Half a baseline must not replace a whole one.
    if (save != null && !terminal.interruption().isRequested()) {
      files.put(save, Stamp.onJson(now.toJson()));
    }
    if (junit != null) {
      files.put(junit, report.junit());
    }
    output.write(files);
    boolean reversed =
        report.changes().stream().flatMap(List::stream).anyMatch(Baseline.Change::reversed);
    return tally.status().and(reversed ? Status.UNEXPECTED : Status.OK);
  }

  private List<ComparisonReport.Compared> compareAll(LongRun run, Options options, Tally tally) {
    List<ComparisonReport.Compared> models = new ArrayList<>();
    checker.prepare(options);
    for (Path file : ModelFiles.of(arguments)) {
      if (!models.isEmpty() && terminal.interruption().isRequested()) {
        tally.note(report(run.cutShort("before " + file + " and the models after it")));
        break;
      }
      // In a folder, the models in other languages are passed over.
      if (!arguments.contains(file) && !file.toString().toLowerCase(Locale.ROOT).endsWith(".als")) {
        continue;
      }
      Optional<Model> model =
          tally.attempt(Optional.empty(), () -> run.load(file, () -> reading.load(file)));
      List<Comparison> comparisons =
          model.map(loaded -> compare(run, loaded, options, tally)).orElse(List.of());
      ModelReport closed = tally.close(file, model);
      models.add(new ComparisonReport.Compared(file, comparisons, closed.failures()));
    }
    return models;
  }

  private List<Comparison> compare(LongRun run, Model model, Options options, Tally tally) {
    List<Comparison> comparisons = new ArrayList<>();
    for (Command command :
        ModelFiles.isSingle(arguments) ? commands.required(model) : commands.matching(model)) {
      tally
          .attempt(
              Optional.of(command),
              () ->
                  run.command(
                      command,
                      options,
                      own -> checker.compare(model, command, Optional.ofNullable(against), own)))
          .ifPresent(
              comparison -> {
                String heading =
                    comparisons.isEmpty()
                        ? ComparisonReport.heading(model.file(), terminal.palette())
                        : "";
                terminal.print(
                    json ? "" : heading + ComparisonReport.row(comparison, terminal.palette()));
                comparisons.add(comparison);
                tally.note(Status.of(comparison));
              });
    }
    return comparisons;
  }
}
