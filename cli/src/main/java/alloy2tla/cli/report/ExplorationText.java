package alloy2tla.cli.report;

import alloy2tla.api.Exploration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/** What {@code explore} found, for a person to read. */
public final class ExplorationText {
  private ExplorationText() {}

  public static String of(Exploration found, boolean bigSteps, Palette palette) {
    String extent =
        found
            .reason()
            .map(reason -> palette.doubtful("incomplete") + ": " + reason.message())
            .orElse(palette.good("complete"));
    String never = found.complete() ? "never " : "not yet ";
    String kind = bigSteps ? "transitions " : "actions ";
    Map<String, OptionalInt> open = new LinkedHashMap<>(found.transitions());
    found.neverTaken().forEach(open::remove);
    String deadlock =
        found
            .deadlock()
            .map(
                trace ->
                    palette.bad("deadlock")
                        + " after "
                        + Words.count(trace.states().size() - 1L, "step")
                        + "\n"
                        + new TraceText(bigSteps, palette).of(trace).indent(2))
            .orElse(found.complete() ? "no deadlock\n" : "no trace to a deadlock so far\n");
    return extent
        + " "
        + palette.faint("(" + Words.stats(found.stats()) + ")")
        + "\n"
        + depths(
            "fewest steps to each " + (bigSteps ? "transition" : "action"),
            found.transitions(),
            palette)
        + names(kind + "never taken", found.neverTaken(), palette)
        + missing(kind + never + "taken", open, palette)
        + missing("states " + never + "entered", found.states(), palette)
        + missing("events " + never + "consumed", found.events(), palette)
        + found.notes().stream().map(note -> "note: " + note + "\n").collect(Collectors.joining())
        + deadlock;
  }

  private static String depths(String title, Map<String, OptionalInt> steps, Palette palette) {
    String rows =
        steps.entrySet().stream()
            .filter(entry -> entry.getValue().isPresent())
            .sorted(Comparator.comparingInt(entry -> entry.getValue().getAsInt()))
            .map(
                entry ->
                    String.format(
                        Locale.ROOT, "%5d  %s\n", entry.getValue().getAsInt(), entry.getKey()))
            .collect(Collectors.joining());
    return rows.isEmpty() ? "" : palette.strong(title) + "\n" + rows;
  }

  private static String missing(String title, Map<String, OptionalInt> steps, Palette palette) {
    return names(
        title,
        steps.entrySet().stream()
            .filter(entry -> entry.getValue().isEmpty())
            .map(Map.Entry::getKey)
            .toList(),
        palette);
  }

  private static String names(String title, List<String> names, Palette palette) {
    return names.isEmpty()
        ? ""
        : palette.doubtful(title) + "\n" + String.join("\n", names).indent(2);
  }
}
