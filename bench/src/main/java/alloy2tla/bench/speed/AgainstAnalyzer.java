package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Our whole process against the Analyzer's with SAT4J, on any table of verdicts. */
@Command(
    name = "analyzer",
    description = "check against the Analyzer with SAT4J, on tables of verdicts",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
final class AgainstAnalyzer implements Callable<Integer> {
  @Mixin private Setup setup = new Setup();

  @Option(names = "--times", description = "the file that keeps the Analyzer's times")
  private Path times = Path.of("bench/target/analyzer.tsv");

  @Parameters(arity = "1..*", paramLabel = "TABLE")
  private List<Path> tables = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InterruptedException {
    Launcher launcher = setup.launcher();
    KeptTimes kept = new KeptTimes(times);
    Median median = setup.median();
    double limit = setup.limit();
    Ratios ratios = new Ratios();
    List<String> behind = new ArrayList<>();
    List<String> differing = new ArrayList<>();
    System.out.print(
        Report.head(List.of("Command", "Verdict", "alloy2tla (s)", "SAT4J (s)", "Ratio")));
    for (Case job : setup.rowsOf(tables)) {
      Outcome theirs =
          kept.of(
              job,
              limit,
              () -> median.of(() -> launcher.run(Tool.SAT4J, job, limit), Outcome::cost));
      Outcome ours = median.of(() -> launcher.check(job, limit, "auto"), Outcome::cost);
      if (theirs.answered()
          && (!ours.answered() || ours.cost().wall() > 2 * theirs.cost().wall() + 1)) {
        behind.add(job.name());
      }
      if (ours.contradicts(job.verdict())) {
        differing.add(job.name());
      }
      System.out.print(
          Report.line(
              List.of(
                  job.name(),
                  job.verdict(),
                  Report.time(ours, job.verdict()),
                  Report.time(theirs, job.verdict()),
                  theirs.answered() ? ratios.add(ours, theirs) : "")));
    }
    System.out.printf("%nOur time over the Analyzer's, where it answers: %s.%n", ratios.summary());
    System.out.print(Report.list("Unanswered, or over twice its time plus a second", behind));
    System.out.print(Report.list("Not the table's verdict", differing));
    return 0;
  }
}
