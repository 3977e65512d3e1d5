package alloy2tla.translator.dash;

import alloy2tla.grammar.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * A statechart as reports show it. Everything goes by its full name, such as {@code Root/A/t1},
 * which is also the name of its atom in traces.
 *
 * @param states each after its parent
 * @param events internal and environment events
 */
public record Outline(List<State> states, List<Transition> transitions, List<String> events) {
  /** The view of the active leaves. Those of a parameterised state are in {@code conf[Root/C]}. */
  public static final String CONF = "conf";

  /** The view of the internal events, with parameterised ones as for {@link #CONF}. */
  public static final String EVENTS = "events";

  /** The view of the environment's events, with parameterised ones as for {@link #CONF}. */
  public static final String INPUTS = "inputs";

  /** The view of the transition just taken, with parameterised ones as for {@link #CONF}. */
  public static final String TAKEN = "taken";

  /** The view of the regions that have moved in this big step. */
  public static final String USED = "used";

  /**
   * The view that holds {@code True} between big steps, and {@code False} inside one. A model
   * without it has no big step of more than one transition.
   */
  public static final String STABLE = "stable";

  /**
   * A state.
   *
   * @param parameter the signature whose atoms are its instances
   * @param isDefault whether entering its parent enters it
   * @param initial whether it is active at the start
   */
  public record State(
      String name,
      Optional<String> parent,
      boolean concurrent,
      boolean isDefault,
      boolean initial,
      Optional<String> parameter,
      Span span) {}

  /**
   * A transition.
   *
   * @param entered the states that are active once it is taken, whatever was active before
   */
  public record Transition(
      String name,
      String source,
      String target,
      Optional<String> trigger,
      List<String> entered,
      Span span) {
    public Transition {
      entered = List.copyOf(entered);
    }
  }

  public Outline {
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
    events = List.copyOf(events);
  }

  /** The fewest steps after which each state is active, given those to each transition. */
  public Map<String, OptionalInt> stepsToStates(Map<String, OptionalInt> taken) {
    Map<String, OptionalInt> steps = new LinkedHashMap<>();
    for (State state : states) {
      steps.put(
          state.name(),
          state.initial()
              ? OptionalInt.of(0)
              : earliest(taken, each -> each.entered().contains(state.name())));
    }
    return steps;
  }

  /**
   * The fewest steps after which each event has triggered something, given those to each
   * transition.
   */
  public Map<String, OptionalInt> stepsToEvents(Map<String, OptionalInt> taken) {
    Map<String, OptionalInt> steps = new LinkedHashMap<>();
    for (String event : events) {
      steps.put(event, earliest(taken, each -> each.trigger().equals(Optional.of(event))));
    }
    return steps;
  }

  private OptionalInt earliest(Map<String, OptionalInt> taken, Predicate<Transition> among) {
    return transitions.stream()
        .filter(among)
        .flatMapToInt(each -> taken.getOrDefault(each.name(), OptionalInt.empty()).stream())
        .min();
  }
}
