package alloy2tla.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * An instance or counterexample, in the model's names.
 *
 * @param roles what each name of {@code config} and of the states stands for, in the model's order
 * @param config the relations that never change
 * @param witnesses the values of the command's outermost quantified variables
 * @param states empty for a static instance
 * @param loop absent for a static instance or a finite trace
 * @param cause where a counterexample with states breaks its check
 * @param sequences for each buffer or {@code seq}, the column of its indices. The columns before it
 *     are the owner and those after it an item, and each owner's tuples are listed in order.
 */
public record Trace(
    Map<String, Role> roles,
    Map<String, Value> config,
    Map<String, Value> witnesses,
    List<State> states,
    Optional<Loop> loop,
    Optional<Cause> cause,
    Map<String, Integer> sequences) {
  /** What a relation is to the model. */
  public enum Role {
    /** A top-level or {@code extends} signature, listed after its parent. */
    SIGNATURE,
    /** A {@code one} signature or a member of an enum, whose one atom never changes. */
    CONSTANT,
    SUBSET,
    FIELD,
    /** The {@code next} of an ordering. */
    ORDER,
    /** A Dash+ or DynAlloy variable. */
    VARIABLE,
    /** What the environment of a Dash+ model sets. */
    INPUT,
    /** Active states, internal events, a program counter. */
    CONTROL,
    /** How far a Dash+ big step has come. The actions of a trace say the same. */
    BOOKKEEPING
  }

  /**
   * The variable relations at one moment.
   *
   * @param action what led here; absent in the first state, and where no action explains the step
   * @param stable false inside a Dash+ big step
   */
  public record State(Optional<Action> action, Map<String, Value> values, boolean stable) {
    public State {
      values = ordered(values);
    }
  }

  /**
   * A predicate, transition or DynAlloy action that holds of a step.
   *
   * @param dropped what it added to a buffer or {@code seq} that was full, by the relation's name
   */
  public record Action(
      String name, Map<String, Value> arguments, Range range, Map<String, Value> dropped) {
    public Action {
      arguments = ordered(arguments);
      dropped = ordered(dropped);
    }

    public Action(String name, Map<String, Value> arguments, Range range) {
      this(name, arguments, range, Map.of());
    }

    @Override
    public String toString() {
      return arguments.isEmpty()
          ? name
          : arguments.entrySet().stream()
              .map(argument -> argument.getKey() + " = " + argument.getValue())
              .collect(Collectors.joining(", ", name + "[", "]"));
    }
  }

  /** The step from the last state back to an earlier one, or to itself. */
  public record Loop(int state, Optional<Action> action) {}

  public Trace {
    roles = ordered(roles);
    config = ordered(config);
    witnesses = ordered(witnesses);
    states = List.copyOf(states);
    sequences = ordered(sequences);
  }

  public Trace(
      Map<String, Role> roles,
      Map<String, Value> config,
      Map<String, Value> witnesses,
      List<State> states,
      Optional<Loop> loop,
      Optional<Cause> cause) {
    this(roles, config, witnesses, states, loop, cause, Map.of());
  }

  private static <V> Map<String, V> ordered(Map<String, V> map) {
    return Collections.unmodifiableMap(new LinkedHashMap<>(map));
  }
}
