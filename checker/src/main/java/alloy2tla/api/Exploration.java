package alloy2tla.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * What the finite traces of a model reach. Each map gives the fewest steps after which its key has
 * happened, or nothing if it did not happen in the part that was searched.
 *
 * @param reason why the search ended early, if it did; the depth limit is one such reason
 * @param deadlock a shortest trace to a state with no successor
 * @param transitions the model's transitions or actions, taken
 * @param states the states of a Dash+ model, entered
 * @param events the events of a Dash+ model, consumed by a transition
 * @param neverTaken the transitions that no trace takes, which may be proved even if the search is
 *     not complete
 * @param notes what the user should be told about the trace to a deadlock
 */
public record Exploration(
    Stats stats,
    Optional<Reason> reason,
    Optional<Trace> deadlock,
    Map<String, OptionalInt> transitions,
    Map<String, OptionalInt> states,
    Map<String, OptionalInt> events,
    List<String> neverTaken,
    List<String> notes) {
  public Exploration {
    transitions = Collections.unmodifiableMap(new LinkedHashMap<>(transitions));
    states = Collections.unmodifiableMap(new LinkedHashMap<>(states));
    events = Collections.unmodifiableMap(new LinkedHashMap<>(events));
    neverTaken = List.copyOf(neverTaken);
    notes = List.copyOf(notes);
  }

  public Exploration(
      Stats stats,
      Optional<Reason> reason,
      Optional<Trace> deadlock,
      Map<String, OptionalInt> transitions,
      Map<String, OptionalInt> states,
      Map<String, OptionalInt> events,
      List<String> neverTaken) {
    this(stats, reason, deadlock, transitions, states, events, neverTaken, List.of());
  }

  public Exploration(
      Stats stats,
      Optional<Reason> reason,
      Optional<Trace> deadlock,
      Map<String, OptionalInt> transitions,
      Map<String, OptionalInt> states,
      Map<String, OptionalInt> events) {
    this(stats, reason, deadlock, transitions, states, events, List.of());
  }

  /** Whether every reachable state was seen. */
  public boolean complete() {
    return reason.isEmpty();
  }
}
