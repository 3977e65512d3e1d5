package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A trace in the Informal Trace Format of Apalache and Quint. A set is a set of atoms, and any
 * other relation a set of tuples. The static relations are parameters, repeated in each state.
 */
public final class ItfTrace {
  private ItfTrace() {}

  public static String of(Path model, Command command, Trace trace) {
    Map<String, Value> fixed = new LinkedHashMap<>(trace.config());
    trace.witnesses().forEach((name, value) -> fixed.put("$" + name, value));
    List<Trace.State> states =
        trace.states().isEmpty()
            ? List.of(new Trace.State(Optional.empty(), Map.of(), true))
            : trace.states();
    Json document =
        new Json()
            .put(
                "#meta",
                new Json()
                    .put("format", "ITF")
                    .put("description", Stamp.TEXT + ": " + command)
                    .put("source", model.toString())
                    .build())
            .put("params", Json.strings(fixed.keySet()))
            .put("vars", Json.strings(states.get(0).values().keySet()))
            .put(
                "states",
                Json.array(
                    IntStream.range(0, states.size()).boxed().toList(),
                    index -> state(index, states.get(index), fixed)));
    trace.loop().ifPresent(loop -> document.put("loop", loop.state()));
    return document.line();
  }

  private static JsonObject state(int index, Trace.State state, Map<String, Value> fixed) {
    Json meta = new Json().put("index", index);
    state.action().ifPresent(action -> meta.put("action", action.toString()));
    return new Json()
        .put("#meta", meta.build())
        .putAll(Json.map(fixed, ItfTrace::set))
        .putAll(Json.map(state.values(), ItfTrace::set))
        .build();
  }

  private static JsonElement set(Value value) {
    return new Json()
        .put(
            "#set",
            Json.array(
                value.tuples(),
                tuple ->
                    tuple.size() == 1
                        ? atom(tuple.get(0))
                        : new Json().put("#tup", Json.array(tuple, ItfTrace::atom)).build()))
        .build();
  }

  private static JsonElement atom(String atom) {
    return atom.matches("-?\\d+")
        ? new Json().put("#bigint", atom).build()
        : new JsonPrimitive(atom);
  }
}
