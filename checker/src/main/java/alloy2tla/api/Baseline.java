package alloy2tla.api;

import alloy2tla.checker.compare.Baseline.Entry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The verdicts of some comparisons, kept to tell later what has changed. */
public final class Baseline {
  private final alloy2tla.checker.compare.Baseline stored;

  /**
   * A command whose verdicts differ, that is new, or that is gone.
   *
   * @param before our verdict and the Analyzer's, as in {@code sat/unknown}; empty for a new
   *     command
   * @param after the same, and empty for a command that is gone
   * @param reversed whether a tool has gone from {@code sat} to {@code unsat}, or back
   */
  public record Change(String model, String label, String before, String after, boolean reversed) {}

  private Baseline(alloy2tla.checker.compare.Baseline stored) {
    this.stored = stored;
  }

  /** The baseline of each model's comparisons, by the model's name. */
  public static Baseline of(Map<String, List<Comparison>> comparisons) {
    List<Entry> entries = new ArrayList<>();
    comparisons.forEach(
        (model, all) ->
            all.forEach(
                each ->
                    entries.add(
                        new Entry(
                            model,
                            each.command().index(),
                            each.command().label(),
                            each.command().scope(),
                            word(each.tlc()),
                            each.tlc().engine().name().toLowerCase(Locale.ROOT),
                            word(each.analyzer())))));
    return new Baseline(new alloy2tla.checker.compare.Baseline(entries));
  }

  /**
   * Reads what {@link #toJson} wrote.
   *
   * @param file what an error calls the text
   */
  public static Baseline parse(String file, String json) {
    try {
      return new Baseline(alloy2tla.checker.compare.Baseline.parse(json));
    } catch (IOException malformed) {
      throw new InvalidInputException(file, "cannot read the baseline: " + malformed.getMessage());
    }
  }

  public String toJson() {
    return stored.toJson();
  }

  public List<Change> changesTo(Baseline later) {
    return stored.changesTo(later.stored).stream()
        .map(each -> change(each.before(), each.after()))
        .toList();
  }

  private static Change change(Optional<Entry> before, Optional<Entry> after) {
    Entry either = after.or(() -> before).orElseThrow();
    Function<Entry, String> verdicts = entry -> entry.tlc() + "/" + entry.analyzer();
    boolean reversed =
        before
            .filter(
                old ->
                    opposed(old.tlc(), either.tlc()) || opposed(old.analyzer(), either.analyzer()))
            .isPresent();
    return new Change(
        either.model(),
        either.label(),
        before.map(verdicts).orElse(""),
        after.map(verdicts).orElse(""),
        reversed);
  }

  private static boolean opposed(String one, String other) {
    return List.of(one, other).containsAll(List.of("sat", "unsat"));
  }

  private static String word(Comparison.Side side) {
    return side.verdict().name().toLowerCase(Locale.ROOT);
  }
}
