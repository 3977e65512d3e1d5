package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Relation;
import java.util.Map;
import java.util.Optional;

/**
 * A problem as a system, and as that system under a question.
 *
 * @param system what the facts alone describe. Its objective is a {@link Objective.FairTrace}
 * @param whole has all the system's declarations and constraints, and its fairness conditions first
 * @param future what binds a trace after the target, unless that depends on a monitor. Its
 *     objective is a {@link Objective.FairTrace}
 * @param positions the question's flags that hold in just one state of a trace, with its number
 * @param meanings what each monitor follows, in words
 */
public record Layers(
    Machine system,
    Automaton whole,
    Optional<Machine> future,
    Map<Relation, Integer> positions,
    Map<Relation, String> meanings) {
  public Layers {
    positions = Map.copyOf(positions);
    meanings = Map.copyOf(meanings);
  }
}
