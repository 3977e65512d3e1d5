package alloy2tla.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The costs at the two ends: starting up, translating a long model, and holding many states. */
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

  private double translating(int lines) throws IOException, InterruptedException {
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
    Path model = write("long.als", text + "check { always lone Busy }\n");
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
