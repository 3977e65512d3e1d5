package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.InvalidInputException;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A trace in a file, with the command that it belongs to. The file has the shape of {@code check
 * --json}, so that output can be read too. Actions are not read back: the model gives them again.
 */
public record SavedTrace(int index, String label, String scope, Trace trace) {
  public static String write(Path model, Command command, Trace trace) {
    JsonObject result =
        new Json()
            .putAll(JsonReport.command(command))
            .put("traces", Json.array(List.of(trace), JsonReport::trace))
            .build();
    return new Json()
        .put("generator", Stamp.TEXT)
        .put("version", JsonReport.VERSION)
        .put("model", model.toString())
        .put("results", Json.array(List.of(result), each -> each))
        .line();
  }

  /** The first trace of each result that has one. */
  public static List<SavedTrace> read(String file, String text) {
    try {
      JsonObject document = JsonParser.parseString(text).getAsJsonObject();
      int version = member(document, "version").getAsInt();
      if (version != JsonReport.VERSION) {
        throw new InvalidInputException(
            file,
            "the trace has version "
                + version
                + ", and this release reads version "
                + JsonReport.VERSION);
      }
      return items(member(document, "results"))
          .map(JsonElement::getAsJsonObject)
          .flatMap(
              result ->
                  items(member(result, "traces"))
                      .limit(1)
                      .map(
                          trace ->
                              new SavedTrace(
                                  member(result, "index").getAsInt(),
                                  member(result, "label").getAsString(),
                                  member(result, "scope").getAsString(),
                                  trace(trace.getAsJsonObject()))))
          .toList();
    } catch (JsonParseException
        | IllegalStateException
        | UnsupportedOperationException
        | NumberFormatException
        | StackOverflowError malformed) {
      // These are all the ways in which Gson says that a value is not what was asked for.
      throw new InvalidInputException(
          file, "this is not a trace that --save-trace or check --json wrote");
    }
  }

  private static Trace trace(JsonObject trace) {
    List<Trace.State> states =
        items(member(trace, "states"))
            .map(
                state ->
                    new Trace.State(
                        Optional.empty(), values(member(state.getAsJsonObject(), "values")), true))
            .toList();
    Optional<Trace.Loop> loop =
        Optional.of(member(trace, "loop"))
            .filter(state -> !state.isJsonNull())
            .map(state -> new Trace.Loop(state.getAsInt(), Optional.empty()));
    if (loop.filter(back -> back.state() < 0 || back.state() >= states.size()).isPresent()) {
      throw new JsonParseException("the loop is out of range");
    }
    return new Trace(
        Map.of(),
        values(member(trace, "config")),
        values(member(trace, "witnesses")),
        states,
        loop,
        Optional.empty());
  }

  private static Map<String, Value> values(JsonElement object) {
    Map<String, Value> values = new LinkedHashMap<>();
    object
        .getAsJsonObject()
        .entrySet()
        .forEach(
            entry ->
                values.put(
                    entry.getKey(),
                    new Value(
                        items(entry.getValue())
                            .map(tuple -> items(tuple).map(JsonElement::getAsString).toList())
                            .toList())));
    return values;
  }

  private static Stream<JsonElement> items(JsonElement array) {
    return array.getAsJsonArray().asList().stream();
  }

  private static JsonElement member(JsonObject object, String key) {
    return Optional.ofNullable(object.get(key))
        .orElseThrow(() -> new JsonParseException("no " + key));
  }
}
