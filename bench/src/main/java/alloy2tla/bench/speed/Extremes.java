package alloy2tla.bench.speed;

import alloy2tla.api.Checker;
import alloy2tla.api.Model;
import alloy2tla.api.Options;
import alloy2tla.api.Trace;
import alloy2tla.cli.report.DotTrace;
import alloy2tla.cli.report.HtmlReport;
import alloy2tla.cli.report.ItfTrace;
import alloy2tla.cli.report.JsonReport;
import alloy2tla.cli.report.JunitReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.Palette;
import alloy2tla.cli.report.ResultText;
import alloy2tla.cli.report.SavedTrace;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The costs at the two ends: starting up, a long model, a long trace, and many states. */
record Extremes(Launcher launcher) {
  private static final Median MEDIAN = new Median(5);
  private static final double LIMIT = 900;

  String startUp() throws IOException, InterruptedException {
    Path model =
        write(
            "trivial.als",
            "var lone sig On {}\nfact { no On and always On' = On }\ncheck { always no On }\n");
    Case.Twin twin =
        new Case.Twin(
            write(
                "Trivial.tla",
"""
---- MODULE Trivial ----
VARIABLE on
Init == on = FALSE
Next == on' = on
Off == ~on
====
"""),
            write("Trivial.cfg", "INIT Init\nNEXT Next\nINVARIANT Off\n"));
    return Report.format(
        "A trivial check: %.2f s, and %.2f s on TLC; stock TLC on a trivial module: %.2f s.%n",
        median(() -> launcher.product(LIMIT, "check", model)),
        median(() -> launcher.product(LIMIT, "check", model, "--engine", "tlc")),
        median(() -> launcher.tlc(twin, LIMIT).cost()));
  }

  String translation() throws IOException, InterruptedException {
    double shorter = translating(1_000);
    double longer = translating(10_000);
    return Report.format(
        "Translating 1,000 lines: %.2f s; 10,000 lines: %.2f s (%.1f times).%n",
        shorter, longer, longer / shorter);
  }

  String editor() throws IOException, InterruptedException {
    Path model = longModel(1_000);
    double cold = median(() -> launcher.product(LIMIT, "lint", model));
    double[] edits = Typing.edits(launcher.product(), model);
    Arrays.sort(edits);
    double edit = edits[edits.length / 2];
    return Report.format(
        "Diagnostics after an edit to 1,000 lines: %.3f s, at worst %.3f s; a cold lint: %.2f s (%.2f of it).%n",
        edit, edits[edits.length - 1], cold, edit / cold);
  }

  /**
   * Eight counters, each stepping through ten ordered values of its own, so that no symmetry helps.
   */
  String manyStates() throws IOException, InterruptedException {
    Path model =
        write(
            "many.als",
            """
            open util/ordering[Value]
            sig Value {}
            abstract sig Counter { var value: one Value }
            one sig A, B, C, D, E, F, G, H extends Counter {}
            fact { Counter.value = first and always (value' = value or some c: Counter | some c.value.next and value' = value ++ c -> c.value.next) }
            check { always some Counter.value } for 10 Value
            """);
    Measurement cost =
        launcher.product(
            LIMIT,
            "check",
            model,
            "--engine",
            "tlc",
            "--memory",
            "4g",
            "--workers",
            launcher.workers(),
            "--json");
    return Report.format(
        "With --memory 4g: %,d states, %s, in %.0f s and %d MB.%n",
        Launcher.last(cost.output(), "\"states\":\\s*(\\d+)"),
        cost.output().contains("\"unsat\"") ? "proved" : "not proved",
        cost.wall(),
        cost.megabytes());
  }

  /** In this JVM, so that neither its start nor the search is counted. */
  String reports() throws IOException {
    try (Checker checker = new Checker()) {
      ModelReport shortTrace = counting(checker, 5);
      ModelReport longTrace = counting(checker, 50);
      // The first rounds warm the JVM up.
      reporting(longTrace);
      double shorter = reporting(shortTrace);
      double longer = reporting(longTrace);
      return Report.format(
          "All reports of a trace of 500 states: %.2f s; of 5,000 states: %.2f s (%.1f times).%n",
          shorter, longer, longer / shorter);
    }
  }

  /** A counterexample that counts through some hundreds of states. */
  private ModelReport counting(Checker checker, int hundreds) throws IOException {
    Path file =
        write(
            "counting" + hundreds + ".als",
            """
            open util/ordering[Digit]
            sig Digit {}
            one sig Counter { var high, low: one Digit }
            pred count { Counter.low' = Counter.low.next and high' = high }
            pred carry { Counter.low = last and Counter.low' = first and Counter.high' = Counter.high.next }
            pred rest { high' = high and low' = low }
            fact { Counter.(high + low) = first and always (count or carry or rest) }
            check { always not (Counter.high = first%s and Counter.low = last) } for 100 Digit
            """
                .formatted(".next".repeat(hundreds - 1)));
    Model model = Model.load(file);
    var result =
        checker.check(
            model, model.commands().get(0), Options.DEFAULT.withEngine(Options.Engine.TLC));
    if (result.traces().stream().noneMatch(trace -> trace.states().size() == hundreds * 100)) {
      throw new IOException("no trace of " + hundreds * 100 + " states: " + result.reason());
    }
    return new ModelReport(file, Optional.of(model), List.of(result), List.of());
  }

  /** The median CPU time to make every report of one result. */
  private static double reporting(ModelReport report) {
    var result = report.results().get(0);
    Trace trace = result.traces().get(0);
    List<Supplier<String>> reports =
        List.of(
            () -> ResultText.of(result, false, Palette.PLAIN),
            () -> JsonReport.ofChecks(List.of(report), true),
            () -> HtmlReport.of(List.of(report)),
            () -> JunitReport.ofChecks(List.of(report)),
            () -> report.model().orElseThrow().alloyXml(result.command(), trace),
            () -> ItfTrace.of(report.file(), result.command(), trace),
            () -> DotTrace.of(result.command(), trace),
            () -> SavedTrace.write(report.file(), result.command(), trace));
    double[] seconds = new double[3];
    for (int round = 0; round < seconds.length; round++) {
      Duration start = cpuTime();
      if (reports.stream().map(Supplier::get).anyMatch(String::isEmpty)) {
        throw new IllegalStateException("a report is empty");
      }
      seconds[round] = cpuTime().minus(start).toMillis() / 1e3;
    }
    Arrays.sort(seconds);
    return seconds[1];
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }

  private Path longModel(int lines) throws IOException {
    int parts = lines / 10;
    StringBuilder text =
        new StringBuilder(
            "sig Node { succ: lone Node, var inbox: set Node }\nvar sig Busy in Node {}\n");
    for (int i = 0; i < parts; i++) {
      text.append(
          "fun near#[n: Node]: set Node {\n  n.succ + n.inbox\n}\npred step#[n, m: Node] {\n  m in near#[n]\n  n not in Busy\n  inbox' = inbox + n -> m\n  Busy' = Busy + m\n}\n\n"
              .replace("#", Integer.toString(i)));
    }
    text.append(
        IntStream.range(0, parts)
            .mapToObj(i -> "step" + i + "[n, m]")
            .collect(
                Collectors.joining(
                    " or ", "fact { no inbox and no Busy and always some n, m: Node | ", " }\n")));
    return write("long.als", text + "check { always lone Busy }\n");
  }

  private double translating(int lines) throws IOException, InterruptedException {
    Path model = longModel(lines);
    return median(
        () -> {
          Path folder = Files.createTempDirectory(launcher.scratch(), "long");
          Measurement cost = launcher.product(LIMIT, "translate", model, "-o", folder);
          if (!cost.output().contains(".tla")) {
            throw new IOException("translate failed: " + cost.output());
          }
          return cost;
        });
  }

  private static double median(Median.Run<Measurement> run)
      throws IOException, InterruptedException {
    return MEDIAN.of(run, cost -> cost).wall();
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(launcher.scratch().resolve(name), text);
  }
}
