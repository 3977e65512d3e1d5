package alloy2tla.cli.report;

import alloy2tla.api.Result;
import alloy2tla.api.Trace;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Results for a person to read: a line for each, then its notes and traces. */
public final class ResultText {
  private ResultText() {}

  public static String heading(Path model, Palette palette) {
    return palette.strong(model.toString()) + "\n";
  }

  /**
   * One result.
   *
   * @param bigSteps whether the model is a statechart, whose steps come in groups
   */
  public static String of(Result result, boolean bigSteps, Palette palette) {
    String outcome =
        switch (result.outcome()) {
          case PASSED, PASSED_BOUNDED -> palette.good(Words.outcome(result));
          case FAILED -> palette.bad(Words.outcome(result));
          case UNKNOWN -> palette.doubtful(Words.outcome(result));
        };
    return outcome
        + "  "
        + palette.strong(result.command().toString())
        + ": "
        + Words.verdict(result)
        + " "
        + palette.faint("(" + Words.stats(result.stats()) + ")")
        + "\n"
        + details(result, bigSteps, palette);
  }

  /** What {@code --explain} tells of a result. */
  public static String explanation(Result result) {
    return "Plan of "
        + result.command()
        + "\n"
        + (result.explanation().isEmpty()
            ? "none: " + Words.verdict(result)
            : String.join("\n", result.explanation()))
        + "\n\n";
  }

  private static String details(Result result, boolean bigSteps, Palette palette) {
    StringBuilder text = new StringBuilder();
    TraceText traceText = new TraceText(bigSteps, palette);
    result.notes().forEach(note -> text.append(("note: " + note).indent(2)));
    if (!result.proof().isEmpty()) {
      text.append("  ").append(palette.strong("inductive invariant")).append('\n');
      result.proof().forEach(conjunct -> text.append(conjunct.indent(4)));
    }
    for (Result.Finding finding : result.findings()) {
      String place = finding.range().hasLine() ? " (line " + finding.range().line() + ")" : "";
      text.append((finding.subject() + palette.faint(place) + ": " + finding.status()).indent(2));
      // A core is read for its members; what each rules out is in the JSON and the HTML.
      finding
          .trace()
          .filter(unused -> !finding.status().equals("needed"))
          .ifPresent(trace -> text.append(traceText.of(trace).indent(4)));
    }
    List<Trace> traces = new ArrayList<>(result.traces());
    result.findings().forEach(finding -> finding.trace().ifPresent(traces::remove));
    for (int i = 0; i < traces.size(); i++) {
      if (traces.size() > 1) {
        text.append("  ").append(palette.strong("solution " + (i + 1))).append('\n');
      }
      text.append(traceText.of(traces.get(i)).indent(traces.size() > 1 ? 4 : 2));
    }
    return text.toString();
  }

  /** The totals, unless there is just one command. */
  public static String summary(List<ModelReport> reports) {
    List<Result> results = reports.stream().flatMap(report -> report.results().stream()).toList();
    long errors = reports.stream().mapToLong(report -> report.failures().size()).sum();
    if (results.size() + errors < 2) {
      return "";
    }
    long bounded = count(results, Result.Outcome.PASSED_BOUNDED);
    return Words.count(results.size(), "command")
        + ": "
        + (count(results, Result.Outcome.PASSED) + bounded)
        + " passed"
        + (bounded > 0 ? " (" + bounded + " bounded)" : "")
        + ", "
        + count(results, Result.Outcome.FAILED)
        + " failed, "
        + count(results, Result.Outcome.UNKNOWN)
        + " unknown"
        + (errors > 0 ? "; " + Words.count(errors, "error") : "")
        + "\n";
  }

  private static long count(List<Result> results, Result.Outcome outcome) {
    return results.stream().filter(result -> result.outcome() == outcome).count();
  }
}
