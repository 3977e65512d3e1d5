package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** A rival's outcomes in a file, so that it is measured once: model, command, verdict, seconds. */
final class KeptTimes {
  private final Path file;
  private final Map<String, Outcome> outcomes = new HashMap<>();

  KeptTimes(Path file) throws IOException {
    this.file = file;
    if (Files.exists(file)) {
      for (String line : Files.readAllLines(file)) {
        String[] cells = line.split("\t", -1);
        outcomes.put(
            cells[0] + "\t" + cells[1], Outcome.timed(Double.parseDouble(cells[3]), cells[2]));
      }
    }
  }

  /** The kept outcome of a case. It is measured if there is none, or more time might give one. */
  Outcome of(Case job, double limit, Median.Run<Outcome> run)
      throws IOException, InterruptedException {
    String key = job.model() + "\t" + job.command();
    Outcome kept = outcomes.get(key);
    if (kept != null && (kept.answered() || kept.cost().wall() >= limit)) {
      return kept;
    }
    Outcome measured = run.once();
    outcomes.put(key, measured);
    Files.writeString(
        file,
        Report.format("%s\t%s\t%.3f%n", key, measured.verdict(), measured.cost().wall()),
        StandardOpenOption.CREATE,
        StandardOpenOption.APPEND);
    return measured;
  }
}
