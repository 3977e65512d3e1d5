package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Diagnostic;
import alloy2tla.api.Exploration;
import alloy2tla.api.Method;
import alloy2tla.api.Range;
import alloy2tla.api.Reason;
import alloy2tla.api.Result;
import alloy2tla.api.Stats;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What {@code --json} prints. Within a version, keys may be added but never changed. */
public final class JsonReport {
  static final int VERSION = 1;

  private JsonReport() {}

  /**
   * The results of {@code check} or {@code simulate}.
   *
   * @param single whether the user named one file, whose report then is the whole document
   */
  public static String ofChecks(List<ModelReport> reports, boolean single) {
    Json document = new Json().put("version", VERSION);
    return (single
            ? document.putAll(model(reports.get(0)))
            : document.put("models", Json.array(reports, JsonReport::model)))
        .line();
  }

  public static String ofExploration(Path model, Exploration found) {
    return new Json()
        .put("version", VERSION)
        .put("model", model.toString())
        .put("methods", methods(found.stats()))
        .put("states", found.stats().states())
        .put("depth", found.stats().depth())
        .put("complete", found.complete())
        .put("reason", reason(found.reason()))
        .put("deadlock", Json.orNull(found.deadlock(), JsonReport::trace))
        .put("notes", Json.strings(found.notes()))
        .put("transitions", Json.map(found.transitions(), Json::orNull))
        .put("never_taken", Json.strings(found.neverTaken()))
        .put("entered", Json.map(found.states(), Json::orNull))
        .put("events", Json.map(found.events(), Json::orNull))
        .put("seconds", Words.seconds(found.stats().time()))
        .line();
  }

  public static String ofDiagnostics(Collection<Diagnostic> diagnostics) {
    return new Json()
        .put("version", VERSION)
        .put(
            "diagnostics",
            Json.array(
                diagnostics,
                each ->
                    new Json()
                        .put("severity", Words.lower(each.severity()))
                        .put("code", each.code())
                        .put("message", each.message())
                        .putAll(range(each.range()))
                        .build()))
        .line();
  }

  static JsonObject range(Range range) {
    return new Json()
        .put("file", range.file())
        .put("line", range.line())
        .put("column", range.column())
        .put("end_line", range.endLine())
        .put("end_column", range.endColumn())
        .build();
  }

  private static JsonObject model(ModelReport report) {
    return new Json()
        .put("model", report.file().toString())
        .put("results", Json.array(report.results(), JsonReport::result))
        .put("errors", failures(report.failures()))
        .build();
  }

  static JsonElement failures(List<ModelReport.Failure> failures) {
    return Json.array(
        failures,
        failure ->
            new Json()
                .put(
                    "index",
                    Json.orNull(failure.command(), command -> new JsonPrimitive(command.index())))
                .put("message", failure.message())
                .build());
  }

  static JsonObject command(Command command) {
    return new Json()
        .put("index", command.index())
        .put("label", command.label())
        .put("kind", Words.lower(command.kind()))
        .put("scope", command.scope())
        .put("expect", command.expect())
        .put("steps_bound", command.steps())
        .build();
  }

  static JsonObject result(Result result) {
    return new Json()
        .putAll(command(result.command()))
        .put("verdict", Words.lower(result.verdict()))
        .put("reason", reason(result.reason()))
        .put("outcome", Words.lower(result.outcome()))
        .put("engine", Words.lower(result.engine()))
        .put("stats", stats(result.stats()))
        .put("notes", Json.strings(result.notes()))
        .put("proof", Json.strings(result.proof()))
        .put("findings", Json.array(result.findings(), JsonReport::finding))
        .put("traces", Json.array(result.traces(), JsonReport::trace))
        .build();
  }

  private static JsonElement reason(Optional<Reason> reason) {
    return Json.orNull(
        reason, why -> new Json().put("code", why.code()).put("message", why.message()).build());
  }

  private static JsonObject stats(Stats stats) {
    return new Json()
        .put("methods", methods(stats))
        .put(
            "configs",
            stats.satConfigs()
                    || !(stats.methods().isEmpty() || stats.methods().contains(Method.TLC))
                ? "sat"
                : "tlc")
        .put("states", stats.states())
        .put("generated", stats.generated())
        .put("depth", stats.depth())
        .put("collision", stats.collision())
        .put("seconds", Words.seconds(stats.time()))
        .build();
  }

  private static JsonElement methods(Stats stats) {
    return Json.strings(stats.methods().stream().map(Words::lower).toList());
  }

  private static JsonObject finding(Result.Finding finding) {
    return new Json()
        .put("subject", finding.subject())
        .put("status", finding.status())
        .putAll(range(finding.range()))
        .put("trace", Json.orNull(finding.trace(), JsonReport::trace))
        .build();
  }

  static JsonObject trace(Trace trace) {
    return new Json()
        .put("config", values(trace.config()))
        .put("witnesses", values(trace.witnesses()))
        .put("sequences", Json.map(trace.sequences(), JsonPrimitive::new))
        .put("loop", Json.orNull(trace.loop(), loop -> new JsonPrimitive(loop.state())))
        .put(
            "cause",
            Json.orNull(
                trace.cause(),
                cause ->
                    new Json()
                        .put("state", cause.state())
                        .put("step", cause.step())
                        .put("bindings", values(cause.bindings()))
                        .putAll(range(cause.range()))
                        .build()))
        .put("loop_action", action(trace.loop().flatMap(Trace.Loop::action)))
        .put(
            "states",
            Json.array(
                trace.states(),
                state ->
                    new Json()
                        .put("action", action(state.action()))
                        .put("stable", state.stable())
                        .put("values", values(state.values()))
                        .build()))
        .build();
  }

  private static JsonElement action(Optional<Trace.Action> taken) {
    return Json.orNull(
        taken,
        action ->
            new Json()
                .put("name", action.name())
                .put("args", values(action.arguments()))
                .put("dropped", values(action.dropped()))
                .put("line", action.range().line())
                .put("end_line", action.range().endLine())
                .put("file", action.range().file())
                .build());
  }

  static JsonObject values(Map<String, Value> values) {
    return Json.map(values, value -> Json.array(value.tuples(), Json::strings));
  }
}
