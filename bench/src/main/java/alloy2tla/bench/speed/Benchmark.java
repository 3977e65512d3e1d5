package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Measures every tool on every case, one process at a time, and prints Markdown. */
@Command(
    name = "bench/run speed",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    subcommands = {AgainstAnalyzer.class, AgainstAbc.class, Engines.class, Large.class})
public final class Benchmark implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--sizes", split = ",", description = "the sizes of protocol to run")
  private List<Integer> sizes = List.of(1, 2, 3);

  @Option(names = "--tools", split = ",", description = "the tools to set beside alloy2tla")
  private List<Tool> tools = List.of(Tool.DIRECT, Tool.SAT4J, Tool.NATIVE, Tool.PLAIN);

  @Option(names = "--dash", description = "a table of Dash+ properties to run too")
  private List<Path> dash = new ArrayList<>();

  @Option(names = "--plot", description = "where to write the plot")
  private Path plot = Path.of("bench/target/time.svg");

  @Option(
      names = "--extras",
      split = ",",
      description = "of start, translation, editor, reports, states, order")
  private List<String> extras =
      List.of("start", "translation", "editor", "reports", "states", "order");

  private Benchmark() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark())
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Launcher launcher = setup.launcher();
    List<Case> cases =
        new ArrayList<>(
            Case.protocols(Setup.PROTOCOLS).stream()
                .filter(each -> sizes.contains(each.size()))
                .toList());
    for (Path table : dash) {
      cases.addAll(Case.statecharts(table.toAbsolutePath()));
    }

    List<Result> results = new ArrayList<>();
    System.out.print(Report.header());
    for (Case each : setup.chosen(cases)) {
      results.add(measure(launcher, each));
      System.out.print(Report.row(results.get(results.size() - 1)));
    }
    System.out.println("\n" + Report.ratios(results));
    Files.writeString(plot, Plot.of(results));
    Extremes ends = new Extremes(launcher);
    System.out.print(extras.contains("start") ? ends.startUp() : "");
    System.out.print(extras.contains("translation") ? ends.translation() : "");
    System.out.print(extras.contains("editor") ? ends.editor() : "");
    System.out.print(extras.contains("reports") ? ends.reports() : "");
    System.out.print(extras.contains("states") ? ends.manyStates() : "");
    if (extras.contains("order")) {
      System.out.print(
          "\n"
              + new PartialOrder(launcher, setup.median(), Setup.PROTOCOLS.resolve("ring"))
                  .table());
    }
    return 0;
  }

  private Result measure(Launcher launcher, Case job) throws IOException, InterruptedException {
    Map<Tool, Outcome> outcomes = new EnumMap<>(Tool.class);
    Median median = setup.median();
    Outcome ours = median.of(() -> launcher.run(Tool.ALLOY2TLA, job, setup.limit()), Outcome::cost);
    outcomes.put(Tool.ALLOY2TLA, ours);
    for (Tool tool : tools) {
      if (takesPart(tool, job)) {
        double seconds = Math.min(setup.limit(), patience(tool, job) * ours.cost().wall());
        outcomes.put(tool, median.of(() -> launcher.run(tool, job, seconds), Outcome::cost));
      }
    }
    return new Result(
        job,
        outcomes,
        launcher.lines(job),
        job.twin().isPresent() ? Files.readAllLines(job.twin().get().module()).size() : 0);
  }

  private static boolean takesPart(Tool tool, Case job) {
    return switch (tool) {
      case ALLOY2TLA -> false;
      case DIRECT -> job.twin().isPresent();
      case PLAIN -> job.size() == 2;
      case SAT4J, NATIVE -> true;
    };
  }

  /** How many times our own time a tool is given: just enough to show the ratio that we aim for. */
  private static double patience(Tool tool, Case job) {
    return switch (tool) {
      case SAT4J, NATIVE -> job.temporal() && job.holds() ? 13 : 4;
      case PLAIN -> 110;
      case ALLOY2TLA, DIRECT -> Double.POSITIVE_INFINITY;
    };
  }
}
