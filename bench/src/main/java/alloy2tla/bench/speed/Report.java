package alloy2tla.bench.speed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The results as Markdown tables. A time marked {@code >} is when the tool stopped without an
 * answer.
 */
final class Report {
  private Report() {}

  static String header() {
    List<String> columns = new ArrayList<>(List.of("Command", "Size", "Verdict"));
    Stream.of(Tool.values()).forEach(tool -> columns.add(tool.title() + " (s)"));
    columns.addAll(List.of("CPU s, ours / direct", "MB", "States", "Trace", "Lines"));
    return head(columns);
  }

  static String row(Result result) {
    Case job = result.job();
    List<String> cells =
        new ArrayList<>(
            List.of(
                job.name(), job.size() == 0 ? "" : Integer.toString(job.size()), job.verdict()));
    for (Tool tool : Tool.values()) {
      cells.add(result.of(tool).map(each -> time(each, job.verdict())).orElse(""));
    }
    cells.addAll(
        List.of(
            pair(result, "%.1f", each -> each.cost().cpu()),
            pair(result, "%.0f", each -> (double) each.cost().megabytes()),
            pair(result, "%,.0f", each -> (double) each.states()),
            job.holds() ? "" : pair(result, "%.0f", each -> (double) each.traceLength()),
            result.lines() + (result.twinLines() > 0 ? " / " + result.twinLines() : "")));
    return line(cells);
  }

  /** A run's seconds, and its verdict if that is not the known one. */
  static String time(Outcome outcome, String known) {
    String seconds = format("%.1f", outcome.cost().wall());
    if (!outcome.answered()) {
      return ">" + seconds;
    }
    return outcome.verdict().equals(known) ? seconds : seconds + " (" + outcome.verdict() + ")";
  }

  /** For each size and kind of case, how each tool's cost compares with ours. */
  static String ratios(List<Result> results) {
    StringBuilder text =
        new StringBuilder(
            head(
                List.of(
                    "Cases",
                    "Tool",
                    "Rows",
                    "No answer: it / we",
                    "Its time over ours: geometric mean",
                    "least",
                    "CPU",
                    "Memory",
                    "States",
                    "Trace",
                    "Lines")));
    Map<String, List<Result>> groups = new TreeMap<>();
    for (Result result : results) {
      Case job = result.job();
      String kind =
          job.size() == 0
              ? "Dash+"
              : "size " + job.size() + (job.temporal() ? ", temporal" : ", static");
      groups.computeIfAbsent(kind, key -> new ArrayList<>()).add(result);
      if (job.size() > 0) {
        groups.computeIfAbsent("size " + job.size(), key -> new ArrayList<>()).add(result);
      }
      if (job.temporal() && job.holds()) {
        groups.computeIfAbsent(kind + ", holding", key -> new ArrayList<>()).add(result);
      }
    }
    groups.forEach(
        (name, group) ->
            Stream.of(Tool.values())
                .skip(1)
                .forEach(
                    tool ->
                        text.append(
                            ratio(
                                name,
                                tool,
                                group.stream()
                                    .filter(each -> each.of(tool).isPresent())
                                    .toList()))));
    return text.toString();
  }

  private static String ratio(String name, Tool tool, List<Result> rows) {
    if (rows.isEmpty()) {
      return "";
    }
    long theirs = rows.stream().filter(each -> !each.of(tool).orElseThrow().answered()).count();
    long ours = rows.stream().filter(each -> !each.ours().answered()).count();
    double[] times = quotients(rows, tool, Measurement::wall);
    List<Result> answered =
        rows.stream().filter(each -> each.of(tool).orElseThrow().answered()).toList();
    return line(
        List.of(
            name,
            tool.title(),
            Integer.toString(rows.size()),
            theirs + " / " + ours,
            (theirs > 0 && ours == 0 ? ">" : "") + mean(times),
            format("%.2f", Arrays.stream(times).min().orElseThrow()),
            mean(quotients(rows, tool, Measurement::cpu)),
            mean(quotients(rows, tool, cost -> (double) cost.megabytes())),
            counts(
                answered,
                each -> each.of(tool).orElseThrow().states(),
                each -> each.ours().states()),
            counts(
                rows,
                each -> each.of(tool).orElseThrow().traceLength(),
                each -> each.ours().traceLength()),
            counts(rows, each -> tool == Tool.DIRECT ? each.twinLines() : 0, Result::lines)));
  }

  /** The mean ratio of a count, over the rows where both sides give one. */
  private static String counts(
      List<Result> rows, ToLongFunction<Result> theirs, ToLongFunction<Result> ours) {
    double[] ratios =
        rows.stream()
            .filter(each -> theirs.applyAsLong(each) > 0 && ours.applyAsLong(each) > 0)
            .mapToDouble(each -> (double) theirs.applyAsLong(each) / ours.applyAsLong(each))
            .toArray();
    return ratios.length == 0 ? "" : mean(ratios);
  }

  private static double[] quotients(
      List<Result> rows, Tool tool, ToDoubleFunction<Measurement> cost) {
    return rows.stream()
        .mapToDouble(
            each ->
                cost.applyAsDouble(each.of(tool).orElseThrow().cost())
                    / cost.applyAsDouble(each.ours().cost()))
        .toArray();
  }

  static String mean(double[] ratios) {
    return format("%.2f", Math.exp(Arrays.stream(ratios).map(Math::log).average().orElseThrow()));
  }

  private static String pair(Result result, String pattern, ToDoubleFunction<Outcome> figure) {
    return Stream.of(Tool.ALLOY2TLA, Tool.DIRECT)
        .flatMap(tool -> result.of(tool).stream())
        .map(each -> format(pattern, figure.applyAsDouble(each)))
        .collect(Collectors.joining(" / "));
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  /** A sentence that names some rows. */
  static String list(String title, List<String> names) {
    return title + ": " + (names.isEmpty() ? "none" : String.join(", ", names)) + ".\n";
  }

  static String head(List<String> columns) {
    return line(columns) + line(Collections.nCopies(columns.size(), "---"));
  }

  static String line(List<String> cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
