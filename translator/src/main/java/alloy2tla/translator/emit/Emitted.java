package alloy2tla.translator.emit;

import alloy2tla.translator.emit.layout.Legend;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A module, its .cfg, and what a run of TLC needs to know of them. A label is a definition without
 * parameters: a Boolean, or the set of the indices for which its formula holds.
 *
 * @param name the module's name, which is also that of both files
 * @param libraries the text of each module that it extends, whose operators a run may replace by
 *     Java; none if no option was given
 * @param labels for a {@link Objective.Graph}: the definition of each label, in the same order
 * @param fairness for a {@link Objective.FairTrace} searched on the graph: each condition's labels
 */
public record Emitted(
    String name,
    String module,
    String config,
    Map<String, String> libraries,
    Legend legend,
    List<String> labels,
    List<Condition> fairness) {
  /** The labels of an {@link Objective.Fairness}. Both are Booleans, or both are sets. */
  public record Condition(String trigger, String response) {}

  public Emitted {
    libraries = Collections.unmodifiableMap(new TreeMap<>(libraries));
    labels = List.copyOf(labels);
    fairness = List.copyOf(fairness);
  }

  /** Each file's text by its name. */
  public Map<String, String> files() {
    return new TreeMap<>(Map.of(name + ".tla", module, name + ".cfg", config));
  }
}
