package alloy2tla.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import alloy2tla.api.Model;
import alloy2tla.api.Result;
import alloy2tla.api.Statechart;
import alloy2tla.api.Trace;
import com.google.gson.JsonElement;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Results as one page that needs no network. The page holds its scripts, Graphviz among them, and
 * the results as JSON; no text of the user's is anywhere else in it.
 */
public final class HtmlReport {
  private static final String GRAPHVIZ = "/META-INF/resources/webjars/viz.js-graphviz-java/2.1.3/";

  private HtmlReport() {}

  public static String of(List<ModelReport> reports) {
    // In JSON a `<` stands only in strings, where its escape keeps it from ending the element.
    String data = Json.array(reports, HtmlReport::model).toString().replace("<", "\\u003c");
    Map<String, String> parts =
        Map.of(
            "stamp",
            Stamp.TEXT,
            "style",
            resource("page.css"),
            "data",
            data,
            "graphviz",
            "/*\n"
                + resource(GRAPHVIZ + "LICENSE")
                + "*/\n"
                + resource(GRAPHVIZ + "viz.js")
                + "\n"
                + resource(GRAPHVIZ + "lite.render.js"),
            "script",
            resource("graphs.js") + resource("page.js"));
    return Pattern.compile("\\{\\{(\\w+)}}")
        .matcher(resource("page.html"))
        .replaceAll(
            slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))));
  }

  private static JsonElement model(ModelReport report) {
    return new Json()
        .put("file", report.file().toString())
        .put(
            "sources",
            Json.map(report.model().map(Model::sources).orElse(Map.of()), JsonPrimitive::new))
        .put("chart", Json.orNull(report.model().flatMap(Model::statechart), HtmlReport::chart))
        .put("results", Json.array(report.results(), HtmlReport::result))
        .put(
            "errors",
            Json.strings(report.failures().stream().map(ModelReport.Failure::message).toList()))
        .build();
  }

  private static JsonElement result(Result result) {
    List<JsonElement> traces = new ArrayList<>();
    result.traces().forEach(trace -> traces.add(trace("solution " + (traces.size() + 1), trace)));
    result
        .findings()
        .forEach(
            finding ->
                finding.trace().ifPresent(trace -> traces.add(trace(finding.subject(), trace))));
    Stream<String> proof = result.proof().stream().map(conjunct -> "invariant: " + conjunct);
    Stream<String> findings =
        result.findings().stream().map(finding -> finding.subject() + ": " + finding.status());
    return new Json()
        .put("command", result.command().toString())
        .put("range", JsonReport.range(result.command().range()))
        .put("outcome", Words.lower(result.outcome()))
        .put("badge", Words.outcome(result))
        .put("verdict", Words.verdict(result))
        .put("stats", Words.stats(result.stats()))
        .put(
            "notes",
            Json.strings(
                Stream.of(result.notes().stream(), findings, proof)
                    .flatMap(Function.identity())
                    .toList()))
        .put("traces", Json.array(traces, Function.identity()))
        .build();
  }

  private static JsonElement trace(String title, Trace trace) {
    return new Json()
        .put("title", title)
        .put("roles", Json.map(trace.roles(), role -> new JsonPrimitive(Words.lower(role))))
        .putAll(JsonReport.trace(trace))
        .build();
  }

  private static JsonElement chart(Statechart chart) {
    return new Json()
        .put(
            "states",
            Json.array(
                chart.states(),
                state ->
                    new Json()
                        .put("name", state.name())
                        .put("parent", state.parent())
                        .put("concurrent", state.concurrent())
                        .put("initial", state.initial())
                        .put("parameter", state.parameter())
                        .build()))
        .put(
            "transitions",
            Json.array(
                chart.transitions(),
                transition ->
                    new Json()
                        .put("name", transition.name())
                        .put("source", transition.source())
                        .put("target", transition.target())
                        .put("trigger", transition.trigger())
                        .build()))
        .build();
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
      return new String(stream.readAllBytes(), UTF_8);
    } catch (IOException cause) {
      throw new UncheckedIOException(cause);
    }
  }
}
