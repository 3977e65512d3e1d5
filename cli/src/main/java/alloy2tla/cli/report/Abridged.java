package alloy2tla.cli.report;

import alloy2tla.api.Cause;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A trace without what its reader already knows. The atom of a {@code one} signature goes by that
 * signature's name, so {@code boolean/True$0} is {@code True}; a chart's states and events lose the
 * name of its root; and the relations that say nothing else are left out. A sequence becomes one
 * atom, written {@code [a, b]}.
 */
final class Abridged {
  private final Trace trace;
  private final Map<String, String> constants = new HashMap<>();

  /** What the names of a chart's states and events all start with, or empty. */
  private final String root;

  private Abridged(Trace trace) {
    this.trace = trace;
    root =
        trace.states().stream()
            .limit(1)
            .flatMap(state -> state.values().entrySet().stream())
            .filter(
                entry ->
                    trace.roles().get(entry.getKey()) == Trace.Role.CONTROL
                        && entry.getKey().startsWith("conf"))
            .flatMap(entry -> entry.getValue().tuples().stream())
            .map(tuple -> tuple.get(tuple.size() - 1))
            .map(leaf -> leaf.substring(0, leaf.indexOf('/') + 1))
            .findFirst()
            .orElse("");
    List<String> names =
        trace.config().keySet().stream()
            .filter(name -> trace.roles().get(name) == Trace.Role.CONSTANT)
            .toList();
    Map<String, Long> uses =
        names.stream().collect(Collectors.groupingBy(Abridged::lastPart, Collectors.counting()));
    for (String name : names) {
      String shortName = uses.getOrDefault(lastPart(name), 0L) == 1 ? lastPart(name) : name;
      Objects.requireNonNull(trace.config().get(name))
          .tuples()
          .forEach(tuple -> constants.put(tuple.get(0), shortName));
    }
  }

  static Trace of(Trace trace) {
    return new Abridged(trace).abridge();
  }

  private Trace abridge() {
    return new Trace(
        trace.roles(),
        telling(trace.config()),
        renamed(trace.witnesses()),
        trace.states().stream()
            .map(
                state ->
                    new Trace.State(
                        state.action().map(this::renamed), telling(state.values()), state.stable()))
            .toList(),
        trace.loop().map(loop -> new Trace.Loop(loop.state(), loop.action().map(this::renamed))),
        trace
            .cause()
            .map(
                cause ->
                    new Cause(
                        cause.range(), cause.state(), renamed(cause.bindings()), cause.step())));
  }

  private Map<String, Value> telling(Map<String, Value> values) {
    Map<String, Value> kept = new LinkedHashMap<>(values);
    kept.entrySet().removeIf(entry -> isKnown(entry.getKey(), entry.getValue()));
    Map<String, Value> shown = renamed(kept);
    trace
        .sequences()
        .forEach(
            (name, column) ->
                shown.computeIfPresent(name, (unused, value) -> listed(value, column)));
    return shown;
  }

  /** A relation with one tuple for each owner of a sequence. */
  private static Value listed(Value value, int column) {
    if (column == 0 && value.isEmpty()) {
      return new Value(List.of(List.of("[]")));
    }
    Map<List<String>, StringJoiner> lists = new LinkedHashMap<>();
    for (List<String> tuple : value.tuples()) {
      lists
          .computeIfAbsent(tuple.subList(0, column), unused -> new StringJoiner(", ", "[", "]"))
          .add(String.join("->", tuple.subList(column + 1, tuple.size())));
    }
    return new Value(
        lists.entrySet().stream()
            .map(
                each ->
                    Stream.concat(each.getKey().stream(), Stream.of(each.getValue().toString()))
                        .toList())
            .toList());
  }

  private boolean isKnown(String name, Value value) {
    boolean fixed = trace.config().containsKey(name);
    return switch (trace.roles().getOrDefault(name, Trace.Role.FIELD)) {
      case CONSTANT, BOOKKEEPING -> true;
      case SIGNATURE ->
          fixed
              && !value.isEmpty()
              && value.tuples().stream().allMatch(tuple -> constants.containsKey(tuple.get(0)));
      case ORDER -> value.tuples().stream().allMatch(Abridged::countsUp);
      case SUBSET, FIELD, VARIABLE, INPUT, CONTROL -> false;
    };
  }

  /** Whether a pair of an ordering is {@code Time$3->Time$4}. */
  private static boolean countsUp(List<String> pair) {
    int mark = pair.get(0).lastIndexOf('$') + 1;
    String number = pair.get(0).substring(mark);
    return mark > 0
        && number.matches("\\d{1,9}")
        && pair.get(1).equals(pair.get(0).substring(0, mark) + (Integer.parseInt(number) + 1));
  }

  private Trace.Action renamed(Trace.Action action) {
    return new Trace.Action(
        action.name(), renamed(action.arguments()), action.range(), renamed(action.dropped()));
  }

  private Map<String, Value> renamed(Map<String, Value> values) {
    Map<String, Value> result = new LinkedHashMap<>(values);
    result.replaceAll(
        (name, value) ->
            new Value(
                value.tuples().stream()
                    .map(tuple -> tuple.stream().map(atom -> shortened(atom)).toList())
                    .toList()));
    return result;
  }

  private String shortened(String atom) {
    boolean ofChart = !root.isEmpty() && atom.startsWith(root) && !atom.contains("$");
    return constants.getOrDefault(atom, ofChart ? atom.substring(root.length()) : atom);
  }

  private static String lastPart(String name) {
    return name.substring(name.lastIndexOf('/') + 1);
  }
}
