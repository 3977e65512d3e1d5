package alloy2tla.api;

import java.util.List;

/** The states and transitions of a Dash+ model, by their full names. Parents come first. */
public record Statechart(List<State> states, List<Transition> transitions) {
  /**
   * A state.
   *
   * @param parent empty for the root
   * @param initial whether entering its parent enters it
   * @param parameter the signature that has an instance of this state for each atom, or empty
   */
  public record State(
      String name,
      String parent,
      boolean concurrent,
      boolean initial,
      String parameter,
      Range range) {}

  /** A transition, and the event that triggers it or else the empty text. */
  public record Transition(
      String name, String source, String target, String trigger, Range range) {}

  public Statechart {
    states = List.copyOf(states);
    transitions = List.copyOf(transitions);
  }
}
