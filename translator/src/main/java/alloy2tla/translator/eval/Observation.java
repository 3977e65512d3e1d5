package alloy2tla.translator.eval;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Tuples;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * An instance or trace as a user or another tool sees it: the values of views, by name.
 *
 * @param states empty for a static instance
 */
public record Observation(
    Map<String, Tuples> config, List<Map<String, Tuples>> states, OptionalInt loop) {
  public Observation {
    config = Collections.unmodifiableMap(new LinkedHashMap<>(config));
    states = List.copyOf(states);
  }

  public static Observation of(Problem problem, Instance instance) {
    Evaluator evaluator = new Evaluator(problem.universe(), instance);
    return new Observation(
        values(problem, evaluator, false, 0),
        IntStream.range(0, instance.states().size())
            .mapToObj(state -> values(problem, evaluator, true, state))
            .toList(),
        instance.loop());
  }

  /** The value of a view in a state, whether it is static or not. */
  public Optional<Tuples> value(String view, int state) {
    return Optional.ofNullable(
        config.containsKey(view) || states.isEmpty()
            ? config.get(view)
            : states.get(state).get(view));
  }

  /** The number of states, counting a static instance as one. */
  public int length() {
    return Math.max(1, states.size());
  }

  /** The atoms that a set holds in any state. */
  public List<Atom> atomsEver(String view) {
    return IntStream.range(0, length())
        .boxed()
        .flatMap(state -> value(view, state).stream())
        .flatMap(set -> set.atoms().stream())
        .distinct()
        .toList();
  }

  private static Map<String, Tuples> values(
      Problem problem, Evaluator evaluator, boolean variable, int state) {
    Map<String, Tuples> values = new LinkedHashMap<>();
    problem.views().stream()
        .filter(view -> view.variable() == variable)
        .forEach(view -> values.put(view.name(), evaluator.tuples(view.value(), state)));
    return values;
  }
}
