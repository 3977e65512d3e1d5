package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** What partial-order reduction is worth on the ring: the twin against ReducedRing.tla. */
record PartialOrder(Launcher launcher, Median median, Path ring) {
  private static final double LIMIT = 300;

  String table() throws IOException, InterruptedException {
    // TLC reads a configuration only from the folder of its module.
    Path folder = Files.createTempDirectory(launcher.scratch(), "ring");
    Files.copy(ring.resolve("Ring.tla"), folder.resolve("Ring.tla"));
    Path module = Files.copy(ring.resolve("ReducedRing.tla"), folder.resolve("ReducedRing.tla"));
    StringBuilder text =
        new StringBuilder(Report.head(List.of("Ring", "Specification", "States", "Seconds")));
    for (String scope : List.of("AtMostOneLeader_3", "Sorted_12")) {
      String full = Files.readString(ring.resolve(scope + ".cfg"));
      for (String specification : List.of("Spec", "StubbornSpec", "EagerSpec")) {
        Path configuration =
            Files.writeString(
                folder.resolve(specification + ".cfg"),
                full.replace("SPECIFICATION Spec", "SPECIFICATION " + specification));
        Case.Twin twin = new Case.Twin(module, configuration);
        Outcome outcome = median.of(() -> launcher.tlc(twin, LIMIT), Outcome::cost);
        text.append(
            Report.line(
                List.of(
                    scope,
                    specification,
                    Report.format("%,d", outcome.states()),
                    Report.time(outcome, "unsat"))));
      }
    }
    return text.toString();
  }
}
