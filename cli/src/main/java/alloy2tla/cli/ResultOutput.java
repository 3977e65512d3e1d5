package alloy2tla.cli;

import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.cli.report.JsonReport;
import alloy2tla.cli.report.ModelReport;
import alloy2tla.cli.report.ResultText;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Prints results and writes their reports, within the time of a run. Only traces can make that
 * slow, so a verdict whose traces are late is printed without them.
 */
record ResultOutput(ReportFlags flags, LongRun run, Verb verb) {
  /** Prints one result, unless all are to come as JSON. */
  void print(Model model, Result result) {
    if (!flags.json) {
      Function<Result, String> text =
          each -> ResultText.of(each, model.statechart().isPresent(), verb.terminal.palette());
      verb.terminal.print(
          inTime(hasTraces(result), () -> text.apply(result))
              .orElseGet(() -> text.apply(withoutTraces(result))));
    }
  }

  /**
   * Prints the JSON or the totals, and writes the files. The status is that of the writing.
   *
   * @param single whether the user named one file
   */
  Status finish(List<ModelReport> reports, boolean single) {
    boolean traces =
        reports.stream().flatMap(each -> each.results().stream()).anyMatch(ResultOutput::hasTraces);
    verb.terminal.print(
        flags.json
            ? inTime(traces, () -> JsonReport.ofChecks(reports, single))
                .orElseGet(
                    () ->
                        JsonReport.ofChecks(
                            reports.stream().map(this::withoutTraces).toList(), single))
            : ResultText.summary(reports));
    return flags.targets().isEmpty() ? Status.OK : verb.guarded(() -> write(reports, traces));
  }

  /** Does the work on a model or folder. An error that ends it is told, and put on the page. */
  Status orErrorPage(Path file, Supplier<Status> work) {
    Tally tally = new Tally(verb);
    return tally
        .attempt(Optional.empty(), work)
        .orElseGet(
            () -> tally.status().and(errorPage(List.of(tally.close(file, Optional.empty())))));
  }

  /** Writes the page of a run that came to no result. The status is that of the writing. */
  Status errorPage(List<ModelReport> reports) {
    return verb.guarded(
        () -> {
          flags.writePage(reports, verb.terminal);
          return Status.OK;
        });
  }

  private Status write(List<ModelReport> reports, boolean traces) {
    Optional<Status> written =
        inTime(
            traces,
            () -> {
              flags.write(reports, verb.terminal);
              return Status.OK;
            });
    flags.files.awaitIdle();
    return written.orElseThrow(
        () -> run.cutShort("before the reports were written; the verdicts stand"));
  }

  private <T> Optional<T> inTime(boolean traces, Supplier<T> making) {
    return traces ? run.report(making) : Optional.of(making.get());
  }

  private static boolean hasTraces(Result result) {
    return !result.traces().isEmpty()
        || result.findings().stream().anyMatch(each -> each.trace().isPresent());
  }

  private ModelReport withoutTraces(ModelReport report) {
    return new ModelReport(
        report.file(),
        report.model(),
        report.results().stream().map(this::withoutTraces).toList(),
        report.failures());
  }

  private Result withoutTraces(Result result) {
    if (!hasTraces(result)) {
      return result;
    }
    String note = run.cutShort("before the traces were printed").getMessage();
    return new Result(
        result.command(),
        result.verdict(),
        result.reason(),
        result.engine(),
        result.stats(),
        List.of(),
        result.findings().stream()
            .map(
                each ->
                    new Result.Finding(
                        each.subject(), each.status(), each.range(), Optional.empty()))
            .toList(),
        Stream.concat(result.notes().stream(), Stream.of(note)).toList(),
        result.proof(),
        result.explanation());
  }
}
