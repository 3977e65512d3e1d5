package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A trace in the Informal Trace Format of Apalache and Quint. A set is a set of atoms, and any
 * other relation a set of tuples. The static relations are variables too, since Apalache refuses
 * any other key in a state, and the ITF viewer shows no other.
 */
public final class ItfTrace {
  private static final Pattern INTEGER = Pattern.compile("-?\\d+");

  private final Map<String, Type> types = new LinkedHashMap<>();

  /**
   * A relation's type for Apalache, which has no union of types: a column holds numbers if it holds
   * nothing else, and otherwise strings.
   */
  private record Type(List<Boolean> numeric) {
    static Type of(List<String> tuple) {
      return new Type(tuple.stream().map(atom -> INTEGER.matcher(atom).matches()).toList());
    }

    Type with(Type other) {
      return new Type(
          IntStream.range(0, numeric.size())
              .mapToObj(column -> numeric.get(column) && other.numeric.get(column))
              .toList());
    }

    @Override
    public String toString() {
      String columns =
          numeric.stream().map(each -> each ? "Int" : "Str").collect(Collectors.joining(", "));
      return "Set(" + (numeric.size() == 1 ? columns : "<<" + columns + ">>") + ")";
    }
  }

  private ItfTrace(List<Map<String, Value>> states) {
    for (String name : states.get(0).keySet()) {
      types.put(
          name,
          states.stream()
              .flatMap(state -> Objects.requireNonNull(state.get(name)).tuples().stream())
              .map(Type::of)
              .reduce(Type::with)
              .orElse(new Type(List.of(false))));
    }
  }

  public static String of(Path model, Command command, Trace trace) {
    List<Trace.State> states =
        trace.states().isEmpty()
            ? List.of(new Trace.State(Optional.empty(), Map.of(), true))
            : trace.states();
    List<Map<String, Value>> values = states.stream().map(state -> values(trace, state)).toList();
    ItfTrace itf = new ItfTrace(values);
    Json document =
        new Json()
            .put(
                "#meta",
                new Json()
                    .put("format", "ITF")
                    .put("description", Stamp.TEXT + ": " + command)
                    .put("source", model.toString())
                    .put(
                        "varTypes", Json.map(itf.types, type -> new JsonPrimitive(type.toString())))
                    .build())
            .put("vars", Json.strings(itf.types.keySet()))
            .put(
                "states",
                Json.array(
                    IntStream.range(0, states.size()).boxed().toList(),
                    index -> itf.state(index, states.get(index).action(), values.get(index))));
    trace.loop().ifPresent(loop -> document.put("loop", loop.state()));
    return document.line();
  }

  private static Map<String, Value> values(Trace trace, Trace.State state) {
    Map<String, Value> values = new LinkedHashMap<>(trace.config());
    trace.witnesses().forEach((name, value) -> values.put("$" + name, value));
    values.putAll(state.values());
    return values;
  }

  private JsonObject state(int index, Optional<Trace.Action> action, Map<String, Value> values) {
    Json meta = new Json().put("index", index);
    action.ifPresent(taken -> meta.put("action", taken.toString()));
    Json state = new Json().put("#meta", meta.build());
    types.forEach(
        (name, type) -> state.put(name, set(Objects.requireNonNull(values.get(name)), type)));
    return state.build();
  }

  private static JsonElement set(Value value, Type type) {
    return new Json().put("#set", Json.array(value.tuples(), each -> tuple(each, type))).build();
  }

  private static JsonElement tuple(List<String> tuple, Type type) {
    JsonArray atoms = new JsonArray();
    for (int column = 0; column < tuple.size(); column++) {
      String atom = tuple.get(column);
      atoms.add(
          type.numeric().get(column)
              ? new Json().put("#bigint", atom).build()
              : new JsonPrimitive(atom));
    }
    return atoms.size() == 1 ? atoms.get(0) : new Json().put("#tup", atoms).build();
  }
}
