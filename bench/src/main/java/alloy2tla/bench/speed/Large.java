package alloy2tla.bench.speed;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What a state costs, on searches so long that starting up hardly counts. */
@Command(
    name = "large",
    description = "--engine tlc at size 4",
    mixinStandardHelpOptions = true,
    showDefaultValues = true)
final class Large implements Callable<Integer> {
  private static final String PUBLISHED = "published/";
  private static final int RING_NODES = 14;

  /** What our run is set beside. */
  enum Rival {
    ONE_WORKER,
    SPIN,
    SERVED,
    DIRECT,
    EARLIER
  }

  @Mixin private Setup setup = new Setup();

  @Option(
      names = "--rivals",
      split = ",",
      description = "of ${COMPLETION-CANDIDATES}; the default takes under ten minutes")
  private List<Rival> rivals = List.of(Rival.ONE_WORKER, Rival.SPIN, Rival.SERVED);

  @Option(names = "--earlier", description = "the launcher of another build, for the rival EARLIER")
  private Path earlier = Path.of("alloy2tla");

  @Option(
      names = "--patience",
      description = "DIRECT and EARLIER are stopped at so many times our time")
  private double patience = 30;

  @Option(names = "--published", description = "the folder of the published Dash+ case studies")
  private Optional<Path> published = Optional.empty();

  private final Map<Rival, Ratios> ratios = new EnumMap<>(Rival.class);

  @Override
  public Integer call() throws IOException, InterruptedException {
    Launcher launcher = setup.launcher();
    List<String> columns = new ArrayList<>(List.of("Command", "States", "Seconds", "CPU s", "MB"));
    rivals.forEach(each -> columns.add(each + ": seconds, ours over its"));
    System.out.print(Report.head(columns));
    for (Row row : Row.all(Setup.PROTOCOLS.resolve("large.tsv"))) {
      for (Case job :
          setup.chosen(model(row).map(model -> Case.large(row, model)).stream().toList())) {
        System.out.print(measure(launcher, row, job));
      }
    }
    ratios.forEach((rival, all) -> System.out.printf("%nOurs over %s: %s.", rival, all.summary()));
    if (rivals.contains(Rival.SPIN)) {
      System.out.print(
          Report.format("%nRingLimit: %.1f CPU s.", peers(launcher).ringLimit(RING_NODES).cpu()));
    }
    System.out.println();
    return 0;
  }

  private Optional<Path> model(Row row) {
    String name = row.get("model");
    return name.startsWith(PUBLISHED)
        ? published.map(
            folder -> folder.toAbsolutePath().resolve(name.substring(PUBLISHED.length())))
        : row.file("model");
  }

  private String measure(Launcher launcher, Row row, Case job)
      throws IOException, InterruptedException {
    Outcome ours = ours(launcher, job);
    Measurement cost = ours.cost();
    List<String> cells =
        new ArrayList<>(
            List.of(
                job.name(),
                Report.format("%,d", ours.states()),
                Report.time(ours, job.verdict()),
                Report.format("%.1f", cost.cpu()),
                Long.toString(cost.megabytes())));
    double limit = Math.min(setup.limit(), patience * cost.wall());
    boolean alone =
        rivals.contains(Rival.ONE_WORKER)
            || (rivals.contains(Rival.SPIN) && row.file("promela").isPresent());
    Outcome single = alone ? ours(launcher.withWorkers(1), job) : ours;
    for (Rival rival : rivals) {
      cells.add(
          switch (rival) {
            case ONE_WORKER -> cell(rival, job, ours, single);
            case SPIN -> row.file("promela").isEmpty() ? "" : spin(launcher, row, job, single);
            case SERVED ->
                row.file("promela").isEmpty() ? "" : cell(rival, job, ours, served(launcher, job));
            case DIRECT ->
                job.twin().isEmpty()
                    ? ""
                    : cell(rival, job, ours, launcher.tlc(job.twin().get(), limit));
            case EARLIER -> earlier(launcher, job, ours, limit);
          });
    }
    return Report.line(cells);
  }

  private Outcome ours(Launcher launcher, Case job) throws IOException, InterruptedException {
    return setup.median().of(() -> launcher.check(job, setup.limit(), "tlc"), Outcome::cost);
  }

  /** Both sides have one worker, and CPU time is compared. */
  private String spin(Launcher launcher, Row row, Case job, Outcome ours)
      throws IOException, InterruptedException {
    Outcome spin =
        peers(launcher)
            .spin(row.file("promela").orElseThrow(), List.of(row.get("defines").split(" ")));
    return cell(
            Rival.SPIN,
            job,
            Outcome.timed(ours.cost().cpu(), ours.verdict()),
            Outcome.timed(spin.cost().cpu(), spin.verdict()))
        + Report.format(" (%,d states)", spin.states());
  }

  private String earlier(Launcher launcher, Case job, Outcome ours, double limit)
      throws IOException, InterruptedException {
    Outcome theirs = launcher.withProduct(earlier.toAbsolutePath()).check(job, limit, "tlc");
    return cell(Rival.EARLIER, job, ours, theirs) + Report.format(" (%,d states)", theirs.states());
  }

  private Outcome served(Launcher launcher, Case job) throws IOException, InterruptedException {
    String address;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      address = "127.0.0.1:" + free.getLocalPort();
    }
    Process worker =
        new ProcessBuilder(launcher.product().toString(), "worker", address)
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      return launcher.check(job, setup.limit(), "tlc", "--serve", address);
    } finally {
      worker.destroy();
      worker.waitFor();
    }
  }

  private String cell(Rival rival, Case job, Outcome ours, Outcome theirs) {
    return Report.time(theirs, job.verdict())
        + ", "
        + ratios.computeIfAbsent(rival, any -> new Ratios()).add(ours, theirs);
  }

  private Peers peers(Launcher launcher) {
    return new Peers(launcher.scratch(), setup.limit());
  }
}
