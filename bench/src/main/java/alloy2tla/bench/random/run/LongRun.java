package alloy2tla.bench.random.run;

import alloy2tla.bench.random.AlloyGenerator;
import alloy2tla.bench.random.Generator;
import alloy2tla.bench.random.Outcome;
import alloy2tla.bench.random.dash.DashGenerator;
import alloy2tla.bench.random.messages.MessageGenerator;
import alloy2tla.bench.random.tcmc.TcmcGenerator;
import alloy2tla.checker.engine.Decision;
import alloy2tla.tlc.Tlc;
import alloy2tla.translator.dash.chart.Semantics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * {@code LongRun static|temporal|messages|dash|classic|tcmc COMMANDS [FIRST-SEED]}: tries random
 * models, and prints each that fails.
 */
public final class LongRun {
  private static final Map<String, Generator> KINDS =
      Map.of(
          "static",
          new AlloyGenerator(false),
          "temporal",
          new AlloyGenerator(true),
          "messages",
          new MessageGenerator(),
          "dash",
          new DashGenerator(Semantics.CURRENT),
          "classic",
          new DashGenerator(Semantics.CLASSIC),
          "tcmc",
          new TcmcGenerator());

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Generator generator;

  private LongRun(Generator generator) {
    this.generator = generator;
  }

  public static void main(String[] arguments) {
    Generator generator = arguments.length < 2 ? null : KINDS.get(arguments[0]);
    if (generator == null) {
      System.err.println(
          "usage: bench/run random static|temporal|messages|dash|classic|tcmc COMMANDS [SEED]");
      System.exit(2);
      return;
    }
    int commands = Integer.parseInt(arguments[1]);
    long first = arguments.length > 2 ? Long.parseLong(arguments[2]) : 0;
    LongRun run = new LongRun(generator);
    try (Tlc tlc = new Tlc()) {
      for (long seed = first; run.count("commands") < commands; seed++) {
        run.tryModel(seed, tlc);
        if (seed % 10 == 9) {
          System.out.println("after seed " + seed + ": " + run.counts);
        }
      }
    }
    System.out.println(run.counts);
    System.exit(run.count("disagreements") == 0 ? 0 : 1);
  }

  private void tryModel(long seed, Tlc tlc) {
    String text = generator.model(seed);
    List<Outcome> outcomes;
    try {
      outcomes = generator.run(text, tlc);
    } catch (RuntimeException fault) {
      outcomes = List.of(Outcome.fault("the model", fault));
    }
    outcomes.forEach(outcome -> report(seed, outcome));
    if (outcomes.stream().anyMatch(outcome -> !outcome.disagreements().isEmpty())) {
      System.out.println(text);
    }
  }

  private void report(long seed, Outcome outcome) {
    add("commands");
    add(outcome.verdict().name().toLowerCase(Locale.ROOT));
    outcome.tags().forEach(this::add);
    if (!outcome.disagreements().isEmpty()) {
      add("disagreements");
    }
    if (!outcome.disagreements().isEmpty() || outcome.verdict() == Decision.Verdict.UNKNOWN) {
      System.out.println("seed " + seed + ": " + outcome);
    }
  }

  private void add(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private int count(String what) {
    return counts.getOrDefault(what, 0);
  }
}
