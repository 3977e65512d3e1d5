package alloy2tla.cli.report;

import alloy2tla.api.Baseline;
import alloy2tla.api.Comparison;
import com.google.gson.JsonElement;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What {@code compare} found, as a table, JSON or JUnit XML.
 *
 * @param changes since the baseline, if one was given
 */
public record ComparisonReport(List<Compared> models, Optional<List<Baseline.Change>> changes) {
  private static final String COLUMNS = "  %-6s  %-16s  %-16s  %s  %s\n";

  /** The comparisons of one file. */
  public record Compared(
      Path file, List<Comparison> comparisons, List<ModelReport.Failure> failures) {}

  public static String heading(Path model, Palette palette) {
    return ResultText.heading(model, palette)
        + palette.faint(
            COLUMNS
                .formatted("engine", "alloy2tla", "Analyzer", "agreement", "command")
                .stripTrailing())
        + "\n";
  }

  public static String row(Comparison comparison, Palette palette) {
    String word = "%-9s".formatted(Words.lower(comparison.agreement()));
    String agreement =
        switch (comparison.agreement()) {
          case AGREE, DEEPER -> palette.good(word);
          case UNDECIDED -> palette.doubtful(word);
          case DISAGREE -> palette.bad(word.toUpperCase(Locale.ROOT));
        };
    return COLUMNS.formatted(
            Words.lower(comparison.tlc().engine()),
            cell(comparison.tlc()),
            cell(comparison.analyzer()),
            agreement,
            comparison.command().index() + " " + comparison.command())
        + (comparison.agreement() == Comparison.Agreement.AGREE
            ? ""
            : details(comparison).indent(6));
  }

  /** The totals and the changes, which follow the rows. */
  public String summary() {
    List<Comparison> all = models.stream().flatMap(each -> each.comparisons().stream()).toList();
    String totals =
        Stream.of(Comparison.Agreement.values())
            .map(
                kind ->
                    all.stream().filter(each -> each.agreement() == kind).count()
                        + " "
                        + Words.lower(kind))
            .collect(Collectors.joining(", "));
    return Words.count(all.size(), "command")
        + ": "
        + totals
        + "\n"
        + changes
            .map(
                list ->
                    Words.count(list.size(), "change")
                        + " since the baseline\n"
                        + list.stream()
                            .map(change -> "  " + describe(change) + "\n")
                            .collect(Collectors.joining()))
            .orElse("");
  }

  public String json() {
    return new Json()
        .put("version", JsonReport.VERSION)
        .put(
            "models",
            Json.array(
                models,
                model ->
                    new Json()
                        .put("model", model.file().toString())
                        .put("results", Json.array(model.comparisons(), ComparisonReport::json))
                        .put("errors", JsonReport.failures(model.failures()))
                        .build()))
        .put(
            "changes",
            Json.orNull(
                changes,
                list ->
                    Json.array(
                        list,
                        change ->
                            new Json()
                                .put("model", change.model())
                                .put("label", change.label())
                                .put("before", change.before())
                                .put("after", change.after())
                                .put("reversed", change.reversed())
                                .build())))
        .line();
  }

  private static JsonElement json(Comparison comparison) {
    Function<Comparison.Side, JsonElement> side =
        each ->
            new Json()
                .put("verdict", Words.lower(each.verdict()))
                .put("seconds", Words.seconds(each.time()))
                .put("reason", each.reason())
                .put("engine", Words.lower(each.engine()))
                .build();
    return new Json()
        .putAll(JsonReport.command(comparison.command()))
        .put("tlc", side.apply(comparison.tlc()))
        .put("analyzer", side.apply(comparison.analyzer()))
        .put("agreement", Words.lower(comparison.agreement()))
        .put("detail", comparison.detail())
        .build();
  }

  public String junit() {
    Map<String, List<JunitReport.Case>> suites = new LinkedHashMap<>();
    models.forEach(
        model ->
            suites.put(
                model.file().toString(),
                Stream.concat(
                        model.comparisons().stream().map(ComparisonReport::caseOf),
                        model.failures().stream().map(JunitReport::caseOf))
                    .toList()));
    changes.ifPresent(
        list ->
            suites.put(
                "baseline",
                list.stream()
                    .map(
                        change ->
                            new JunitReport.Case(
                                change.model() + " " + change.label(),
                                Duration.ZERO,
                                change.reversed() ? JunitReport.End.FAILED : JunitReport.End.PASSED,
                                describe(change),
                                describe(change)))
                    .toList()));
    return JunitReport.of(suites);
  }

  private static JunitReport.Case caseOf(Comparison comparison) {
    JunitReport.End end =
        switch (comparison.agreement()) {
          case AGREE, DEEPER -> JunitReport.End.PASSED;
          case UNDECIDED -> JunitReport.End.SKIPPED;
          case DISAGREE -> JunitReport.End.FAILED;
        };
    String verdicts =
        "alloy2tla ("
            + Words.lower(comparison.tlc().engine())
            + "): "
            + Words.lower(comparison.tlc().verdict())
            + ", Analyzer: "
            + Words.lower(comparison.analyzer().verdict());
    return new JunitReport.Case(
        comparison.command().index() + " " + comparison.command(),
        comparison.tlc().time().plus(comparison.analyzer().time()),
        end,
        verdicts,
        verdicts + "\n" + details(comparison));
  }

  private static String cell(Comparison.Side side) {
    return "%-7s %8s".formatted(Words.lower(side.verdict()), Words.time(side.time()));
  }

  private static String details(Comparison comparison) {
    return line("alloy2tla: ", comparison.tlc().reason())
        + line("Analyzer: ", comparison.analyzer().reason())
        + line("", comparison.detail());
  }

  private static String line(String prefix, String text) {
    return text.isEmpty() ? "" : prefix + text + "\n";
  }

  private static String describe(Baseline.Change change) {
    String what =
        change.before().isEmpty()
            ? "new, " + change.after()
            : change.after().isEmpty()
                ? "gone, was " + change.before()
                : change.before() + " became " + change.after();
    return change.model() + " " + change.label() + ": " + what;
  }
}
