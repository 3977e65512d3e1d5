package alloy2tla.tlc.search;

import alloy2tla.tlc.TlaValue;
import alloy2tla.tlc.Trace;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** A module's states and steps, as TLC interprets them or as they were compiled. */
public interface StateSpace<S> {
  Label<S> label(String name);

  /** Whether a {@code VIEW} or {@code SYMMETRY} takes several states for one. */
  boolean merges();

  /** Gives a digest of the values of some variables. */
  ToLongFunction<S> digest(List<String> variables);

  /** The first initial state that passes a test. */
  Optional<S> firstInitial(Predicate<S> test);

  Optional<S> randomSuccessor(S state, Random random);

  boolean breaksInvariant(S state);

  Map<String, TlaValue> values(S state);

  default Trace trace(Trace.Kind kind, List<S> states, OptionalInt loop) {
    return new Trace(kind, states.stream().map(this::values).toList(), loop);
  }
}
