package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Starts each tool as its users do, and reads its answer.
 *
 * @param solver the Analyzer's name for its native solver
 */
record Launcher(
    Path product, Path tlcJar, Path analyzerJar, String solver, int workers, Path scratch) {
  Outcome run(Tool tool, Case job, double limit) throws IOException, InterruptedException {
    return switch (tool) {
      case ALLOY2TLA -> check(job, limit, job.twin().isPresent() ? "tlc" : "auto");
      case PLAIN -> check(job, limit, "tlc", "--encoding", "plain");
      case DIRECT -> tlc(job.twin().orElseThrow(), limit);
      case SAT4J -> analyzer(job, limit, "sat4j");
      case NATIVE -> analyzer(job, limit, solver);
    };
  }

  Launcher withWorkers(int count) {
    return new Launcher(product, tlcJar, analyzerJar, solver, count, scratch);
  }

  Launcher withProduct(Path other) {
    return new Launcher(other, tlcJar, analyzerJar, solver, workers, scratch);
  }

  Measurement product(double limit, Object... arguments) throws IOException, InterruptedException {
    return measure(limit, Stream.concat(Stream.of(product), Stream.of(arguments)));
  }

  /** The lines of the TLA+ that we write for a case. */
  long lines(Case job) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "translated");
    product(Double.MAX_VALUE, arguments("translate", job, "-o", folder));
    try (Stream<Path> files = Files.list(folder)) {
      long lines = 0;
      for (Path file : files.filter(each -> each.toString().endsWith(".tla")).toList()) {
        lines += Files.readAllLines(file).size();
      }
      return lines;
    }
  }

  Outcome tlc(Case.Twin twin, double limit) throws IOException, InterruptedException {
    Measurement cost =
        measure(
            limit,
            Stream.of(
                "java",
                "-XX:+UseParallelGC",
                "-cp",
                tlcJar,
                "tlc2.TLC",
                "-workers",
                workers,
                "-maxSetSize",
                10_000_000,
                "-metadir",
                Files.createTempDirectory(scratch, "states"),
                "-config",
                twin.configuration(),
                twin.module()));
    String output = cost.output();
    String verdict =
        output.contains("No error has been found")
            ? "unsat"
            : output.contains(" violated") ? "sat" : Outcome.NONE;
    if (verdict.equals(Outcome.NONE) && !cost.cut()) {
      throw new IOException("TLC failed on " + twin.module() + ":\n" + output);
    }
    return new Outcome(
        cost,
        verdict,
        last(output, "([\\d,]+) distinct states found"),
        last(output, "State (\\d+): <"));
  }

  Outcome check(Case job, double limit, String engine, String... flags)
      throws IOException, InterruptedException {
    // Its own time-out lets the product clean up. The hard limit is only a backstop.
    Measurement cost =
        product(
            limit + 10,
            Stream.concat(
                    Stream.of(
                        arguments(
                            "check",
                            job,
                            "--json",
                            "--engine",
                            engine,
                            "--workers",
                            workers,
                            "--timeout",
                            (long) Math.ceil(limit))),
                    Stream.of(flags))
                .toArray());
    return new Outcome(
        cost,
        verdict(cost),
        last(cost.output(), "\"states\":\\s*(\\d+)"),
        matches(cost.output(), "(\"action\"):").size());
  }

  /** The verdict in our JSON report. */
  static String verdict(Measurement run) {
    return first(run.output(), "\"verdict\":\\s*\"(sat|unsat)\"").orElse(Outcome.NONE);
  }

  /** One file for the Analyzer. A whole model stays beside the modules that it opens. */
  private static Path joined(List<Path> parts, Path folder) throws IOException {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    StringBuilder text = new StringBuilder();
    for (Path part : parts) {
      text.append(Files.readString(part)).append('\n');
    }
    return Files.writeString(folder.resolve("model.als"), text);
  }

  private Outcome analyzer(Case job, double limit, String name)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "analyzer");
    Path model = joined(job.alloy(), folder);
    Measurement cost =
        measure(
            limit,
            Stream.of(
                "java",
                "-Djava.io.tmpdir=" + folder,
                "-jar",
                analyzerJar,
                "exec",
                "-f",
                "-s",
                name,
                "-c",
                job.command(),
                "-o",
                folder.resolve("out"),
                model));
    return new Outcome(
        cost,
        first(cost.output(), "\\b(UNSAT|SAT)\\b").orElse(Outcome.NONE).toLowerCase(Locale.ROOT),
        0,
        0);
  }

  private static Object[] arguments(String verb, Case job, Object... more) {
    return Stream.of(
            Stream.<Object>of(verb, job.model(), "-c", job.command()),
            job.properties().stream().<Object>flatMap(file -> Stream.of("--props", file)),
            Stream.of(more))
        .flatMap(each -> each)
        .toArray();
  }

  private Measurement measure(double limit, Stream<?> command)
      throws IOException, InterruptedException {
    return Measurement.of(command.map(Object::toString).toList(), scratch, limit);
  }

  static Optional<String> first(String text, String pattern) {
    return matches(text, pattern).stream().findFirst();
  }

  static long last(String text, String pattern) {
    return matches(text, pattern).stream()
        .mapToLong(digits -> Long.parseLong(digits.replace(",", "")))
        .reduce(0, (earlier, later) -> later);
  }

  private static List<String> matches(String text, String pattern) {
    return Pattern.compile(pattern).matcher(text).results().map(result -> result.group(1)).toList();
  }
}
