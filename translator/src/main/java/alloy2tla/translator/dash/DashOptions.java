package alloy2tla.translator.dash;

import alloy2tla.translator.dash.chart.Semantics;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * How the properties of a Dash+ model are to be read.
 *
 * @param properties files whose paragraphs follow the model's
 * @param scope text that replaces what follows {@code for} in every command
 * @param assumptions names such as {@code single-event}
 * @param fairness a transition's name for weak fairness, or {@code strong:} and its name
 * @param bigSteps whether properties speak of stable snapshots only
 * @param semantics the rules of a step
 */
public record DashOptions(
    List<Path> properties,
    Optional<String> scope,
    List<String> assumptions,
    List<String> fairness,
    boolean bigSteps,
    Semantics semantics) {
  public static final DashOptions DEFAULT =
      new DashOptions(List.of(), Optional.empty(), List.of(), List.of(), false, Semantics.CURRENT);

  public DashOptions {
    properties = List.copyOf(properties);
    assumptions = List.copyOf(assumptions);
    fairness = List.copyOf(fairness);
  }

  public DashOptions withSemantics(Semantics rules) {
    return new DashOptions(properties, scope, assumptions, fairness, bigSteps, rules);
  }
}
