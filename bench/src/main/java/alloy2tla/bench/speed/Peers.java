package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Searches that are compiled for one model. The time to compile them is left out. */
record Peers(Path scratch, double limit) {
  /** Spin, with its partial-order reduction off so that it visits the same states. */
  Outcome spin(Path promela, List<String> defines) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "spin");
    List<String> generate = new ArrayList<>(List.of("spin"));
    defines.forEach(each -> generate.add("-D" + each));
    generate.addAll(List.of("-a", promela.toString()));
    Measurement.of(generate, folder, limit);
    Measurement.of(
        List.of("gcc", "-O2", "-DSAFETY", "-DNOREDUCE", "-DBFS", "-o", "pan", "pan.c"),
        folder,
        limit);
    Measurement cost =
        Measurement.of(List.of(folder.resolve("pan").toString(), "-w24"), folder, limit);
    boolean proved =
        cost.output().contains("errors: 0") && !cost.output().contains("not completed");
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
