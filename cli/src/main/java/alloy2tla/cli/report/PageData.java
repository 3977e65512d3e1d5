package alloy2tla.cli.report;

import alloy2tla.api.Diagnostic;
import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.api.Statechart;
import alloy2tla.api.Trace;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What the HTML report shows, as JSON. The page's {@code types.d.ts} declares the same shapes. */
final class PageData {
  private PageData() {}

  static JsonElement of(List<ModelReport> reports, Instant written) {
    return new Json()
        .put("written", written.toEpochMilli())
        .put("models", Json.array(reports, PageData::model))
        .build();
  }

  private static JsonElement model(ModelReport report) {
    Optional<Model> model = report.model();
    return new Json()
        .put("file", report.file().toString())
        .put("sources", Json.map(model.map(Model::sources).orElse(Map.of()), JsonPrimitive::new))
        .put("chart", Json.orNull(model.flatMap(Model::statechart), PageData::chart))
        .put(
            "warnings", Json.array(model.map(Model::warnings).orElse(List.of()), PageData::warning))
        .put("results", Json.array(report.results(), PageData::result))
        .put("errors", Json.array(report.failures(), PageData::error))
        .build();
  }

  private static JsonElement warning(Diagnostic warning) {
    return new Json()
        .put("message", warning.message() + " [" + warning.code() + "]")
        .put("range", JsonReport.range(warning.range()))
        .build();
  }

  private static JsonElement error(ModelReport.Failure failure) {
    return new Json()
        .put("command", Json.orNull(failure.command(), each -> new JsonPrimitive(each.toString())))
        .put("message", failure.message())
        .build();
  }

  /** The solutions come first among the traces, and then those that only a finding has. */
  private static JsonElement result(Result result) {
    JsonArray traces = Json.array(result.traces(), PageData::trace);
    JsonArray findings = new JsonArray();
    for (Result.Finding finding : result.findings()) {
      OptionalInt shown = OptionalInt.empty();
      if (finding.trace().isPresent()) {
        int solution = result.traces().indexOf(finding.trace().get());
        shown = OptionalInt.of(solution < 0 ? traces.size() : solution);
        finding.trace().filter(unused -> solution < 0).map(PageData::trace).ifPresent(traces::add);
      }
      findings.add(
          new Json()
              .put("subject", finding.subject())
              .put("status", finding.status())
              .put("range", JsonReport.range(finding.range()))
              .put("trace", shown)
              .build());
    }
    return new Json()
        .put("command", result.command().toString())
        .put("kind", Words.lower(result.command().kind()))
        .put("range", JsonReport.range(result.command().range()))
        .put("outcome", Words.lower(result.outcome()))
        .put("badge", Words.outcome(result))
        .put("verdict", Words.verdict(result))
        .put("stats", Words.stats(result.stats()))
        .put("notes", Json.strings(result.notes()))
        .put("proof", Json.strings(result.proof()))
        .put("findings", findings)
        .put("traces", traces)
        .build();
  }

  private static JsonElement trace(Trace trace) {
    return new Json()
        .put("roles", Json.map(trace.roles(), role -> new JsonPrimitive(Words.lower(role))))
        .putAll(JsonReport.trace(trace))
        .build();
  }

  private static JsonElement chart(Statechart chart) {
    return new Json()
        .put("states", Json.array(chart.states(), PageData::state))
        .put("transitions", Json.array(chart.transitions(), PageData::transition))
        .build();
  }

  private static JsonElement state(Statechart.State state) {
    return new Json()
        .put("name", state.name())
        .put("parent", state.parent())
        .put("concurrent", state.concurrent())
        .put("initial", state.initial())
        .put("parameter", state.parameter())
        .build();
  }

  private static JsonElement transition(Statechart.Transition transition) {
    return new Json()
        .put("name", transition.name())
        .put("source", transition.source())
        .put("target", transition.target())
        .put("trigger", transition.trigger())
        .build();
  }
}
