package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What the portfolio costs over its better engine, and what a large scope costs over a small. */
@Command(
    name = "engines",
    description = "--engine auto against tlc and sat alone, and an easy command in a large scope",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
final class Engines implements Callable<Integer> {
  /** An engine alone is stopped at so many times the time of {@code auto}: it is not the better. */
  private static final double PATIENCE = 3;

  @Mixin private Setup setup = new Setup();

  @Option(names = "--sizes", split = ",", description = "the sizes of protocol to run")
  private List<Integer> sizes = List.of(3);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Launcher launcher = setup.launcher();
    Ratios ratios = new Ratios();
    System.out.print(
        Report.head(List.of("Command", "Size", "auto (s)", "tlc (s)", "sat (s)", "Ratio")));
    for (Case job : setup.chosen(Case.protocols(Setup.PROTOCOLS))) {
      if (sizes.contains(job.size())) {
        System.out.print(row(launcher, job, ratios));
      }
    }
    System.out.printf("%nauto over the better engine alone: %s.%n", ratios.summary());
    double small = someAtom(launcher, 10);
    double large = someAtom(launcher, 1_000);
    System.out.print(
        Report.format(
            "`run { some A }` for 10 A: %.2f s; for 1000 A: %.2f s (%.1f times).%n",
            small, large, large / small));
    return 0;
  }

  private String row(Launcher launcher, Case job, Ratios ratios)
      throws IOException, InterruptedException {
    Outcome auto = check(launcher, job, "auto", setup.limit());
    double limit = Math.min(setup.limit(), PATIENCE * auto.cost().wall());
    Outcome tlc = check(launcher, job, "tlc", limit);
    Outcome sat = check(launcher, job, "sat", limit);
    List<String> cells = new ArrayList<>(List.of(job.name(), Integer.toString(job.size())));
    List.of(auto, tlc, sat).forEach(each -> cells.add(Report.time(each, job.verdict())));
    Outcome better = tlc.orFaster(sat);
    cells.add(better.answered() ? ratios.add(auto, better) : "");
    return Report.line(cells);
  }

  private Outcome check(Launcher launcher, Case job, String engine, double limit)
      throws IOException, InterruptedException {
    return setup.median().of(() -> launcher.check(job, limit, engine), Outcome::cost);
  }

  private double someAtom(Launcher launcher, int scope) throws IOException, InterruptedException {
    Path model =
        Files.writeString(
            launcher.scratch().resolve("some.als"),
            "sig A {} run { some A } for " + scope + " A\n");
    Measurement cost =
        setup
            .median()
            .of(() -> launcher.product(setup.limit(), "check", model, "--json"), it -> it);
    if (!Launcher.verdict(cost).equals("sat")) {
      throw new IOException("no instance for " + scope + " A:\n" + cost.output());
    }
    return cost.wall();
  }
}
