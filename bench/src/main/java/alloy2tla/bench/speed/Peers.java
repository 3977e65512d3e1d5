package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Searches that are compiled for one model. The time to compile them is left out. */
record Peers(Path scratch, double limit) {
  /** The faster of Spin's depth-first and breadth-first searches. */
  Outcome spin(Path promela, List<String> defines) throws IOException, InterruptedException {
    return spin(promela, defines, "-UBFS").orFaster(spin(promela, defines, "-DBFS"));
  }

  /** Partial-order reduction is off, so that Spin visits the same states. */
  private Outcome spin(Path promela, List<String> defines, String order)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "spin");
    List<String> generate = new ArrayList<>(List.of("spin"));
    defines.forEach(each -> generate.add("-D" + each));
    generate.addAll(List.of("-a", promela.toString()));
    Measurement.of(generate, folder, limit);
    Measurement.of(
        List.of("gcc", "-O2", "-DSAFETY", "-DNOREDUCE", order, "-o", "pan", "pan.c"),
        folder,
        limit);
    Measurement cost =
        Measurement.of(
            List.of(folder.resolve("pan").toString(), "-w24", "-m5000000"), folder, limit);
    boolean proved =
        cost.output().contains("errors: 0")
            && !cost.output().contains("not completed")
            && !cost.output().contains("too small");
    return new Outcome(
        cost,
        proved ? "unsat" : Outcome.NONE,
        Launcher.last(cost.output(), "(\\d+) states, stored"),
        0);
  }

  /** The search of the sorted ring that is written in Java. */
  Measurement ringLimit(int nodes) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "limit");
    Measurement.of(
        List.of("javac", "-d", ".", Setup.PROTOCOLS.resolve("ring/RingLimit.java").toString()),
        folder,
        limit);
    return Measurement.of(
        List.of("java", "-cp", ".", "RingLimit", Integer.toString(nodes)), folder, limit);
  }
}
