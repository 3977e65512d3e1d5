package alloy2tla.cli.report;

import alloy2tla.api.Command;
import alloy2tla.api.Trace;
import alloy2tla.api.Value;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * A trace as a Graphviz graph, with a box for each state. As in Alloy's visualiser, an atom is a
 * node, a set is a label on its atoms, and a tuple is an edge from its first atom to its last.
 */
public final class DotTrace {
  private DotTrace() {}

  public static String of(Command command, Trace full) {
    Trace trace = Abridged.of(full);
    StringBuilder text = new StringBuilder("// " + Stamp.TEXT + "\ndigraph trace {\n");
    text.append("  label=")
        .append(quoted(command.toString()))
        .append("; labelloc=t; node [shape=box, style=rounded];\n");
    if (trace.states().isEmpty()) {
      text.append(instance(trace, Map.of(), "a").indent(2));
    }
    for (int i = 0; i < trace.states().size(); i++) {
      Trace.State state = trace.states().get(i);
      boolean loopsHere = trace.loop().map(Trace.Loop::state).equals(Optional.of(i));
      String title =
          "state "
              + i
              + state.action().map(action -> ": " + action).orElse("")
              + (loopsHere ? " (the loop starts here)" : "")
              + "\n"
              + Words.dropped(state.action())
              + (loopsHere ? Words.dropped(trace.loop().flatMap(Trace.Loop::action)) : "");
      text.append("  subgraph cluster_")
          .append(i)
          .append(" {\n    label=")
          .append(quoted(title.strip()))
          .append(";\n")
          .append(instance(trace, state.values(), "s" + i + "_").indent(4))
          .append("  }\n");
    }
    return text.append("}\n").toString();
  }

  private static String instance(Trace trace, Map<String, Value> state, String prefix) {
    Map<String, Value> relations = new LinkedHashMap<>(trace.config());
    relations.putAll(state);
    trace.witnesses().forEach((name, value) -> relations.put("$" + name, value));
    Map<String, String> ids = new LinkedHashMap<>();
    Map<String, String> labels = new HashMap<>();
    UnaryOperator<String> id = atom -> ids.computeIfAbsent(atom, unused -> prefix + ids.size());
    StringBuilder edges = new StringBuilder();
    relations.forEach(
        (name, value) -> {
          for (List<String> tuple : value.tuples()) {
            String from = id.apply(tuple.get(0));
            int last = tuple.size() - 1;
            if (last > 0) {
              String label =
                  name.substring(name.indexOf('.') + 1)
                      + (last > 1 ? " " + tuple.subList(1, last) : "");
              edges
                  .append(from)
                  .append(" -> ")
                  .append(id.apply(tuple.get(last)))
                  .append(" [label=")
                  .append(quoted(label))
                  .append("];\n");
            } else if (trace.roles().get(name) != Trace.Role.SIGNATURE) {
              labels.merge(from, "\n(" + name + ")", String::concat);
            }
          }
        });
    if (ids.isEmpty()) {
      // Graphviz draws no box that has no node in it.
      return prefix + "0 [label=\"(empty)\", shape=plaintext];\n";
    }
    StringBuilder nodes = new StringBuilder();
    ids.forEach(
        (atom, node) ->
            nodes
                .append(node)
                .append(" [label=")
                .append(quoted(atom + labels.getOrDefault(node, "")))
                .append("];\n"));
    return nodes.append(edges).toString();
  }

  /** Graphviz reads both backslash escapes and HTML entities in a label. */
  private static String quoted(String text) {
    return '"'
        + text.replace("\\", "\\\\")
            .replace("\"", "\\\"")
            .replace("&", "&amp;")
            .replace("\n", "\\n")
            .replaceAll("\\p{Cntrl}", " ")
        + '"';
  }
}
