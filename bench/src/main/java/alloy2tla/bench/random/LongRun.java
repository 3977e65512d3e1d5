package alloy2tla.bench.random;

import alloy2tla.checker.compare.Comparison;
import alloy2tla.checker.run.Decision;
import alloy2tla.tlc.Tlc;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/**
 * {@code LongRun static|temporal COMMANDS [FIRST-SEED]}: tries random models, and prints each that
 * fails.
 */
public final class LongRun {
  private final Map<String, Integer> counts = new TreeMap<>();

  private LongRun() {}

  public static void main(String[] arguments) {
    boolean temporal = arguments[0].equals("temporal");
    int commands = Integer.parseInt(arguments[1]);
    long first = arguments.length > 2 ? Long.parseLong(arguments[2]) : 0;
    LongRun run = new LongRun();
    try (Tlc tlc = new Tlc()) {
      for (long seed = first; run.count("commands") < commands; seed++) {
        run.tryModel(seed, RandomModel.fromSeed(seed, temporal), tlc);
        if (seed % 50 == 49) {
          System.out.println("after seed " + seed + ": " + run.counts);
        }
      }
    }
    System.out.println(run.counts);
    System.exit(run.count("disagreements") + run.count("faults") == 0 ? 0 : 1);
  }

  private void tryModel(long seed, String text, Tlc tlc) {
    try {
      for (Trial trial : Trial.all(text, tlc)) {
        Comparison comparison = trial.comparison();
        add("commands");
        add(comparison.tlc().verdict().name().toLowerCase(Locale.ROOT));
        add(comparison.agreement().name().toLowerCase(Locale.ROOT));
        if (trial.plain() != Decision.Verdict.UNKNOWN) {
          add("also plain");
        }
        if (comparison.detail().contains("not replayed")) {
          add("not replayed");
        }
        if (trial.disagrees()) {
          add("disagreements");
        }
        if (trial.disagrees()
            || comparison.agreement() == Comparison.Agreement.UNDECIDED
            || comparison.detail().contains("not replayed")) {
          System.out.println(
              "seed " + seed + ": " + trial + (trial.disagrees() ? "\n" + text : ""));
        }
      }
    } catch (RuntimeException fault) {
      add("commands");
      add("faults");
      System.out.println("seed " + seed + ": " + fault + "\n" + text);
      fault.printStackTrace(System.out);
    }
  }

  private void add(String what) {
    counts.merge(what, 1, Integer::sum);
  }

  private int count(String what) {
    return counts.getOrDefault(what, 0);
  }
}
