package alloy2tla.tlc.child;

import alloy2tla.tlc.Trace;
import alloy2tla.tlc.search.StateTable;
import alloy2tla.tlc.search.Successors;
import alloy2tla.tlc.search.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import tlc2.tool.ITool;
import tlc2.tool.TLCState;

/** Makes the states of a path again from their fingerprints, by taking its steps. */
final class Replay {
  private final ITool tool;
  private final StateTable table;
  private final int capacity;

  /** The first initial states, by number. Finding a later one means running Init again. */
  private final List<TLCState> initial = new ArrayList<>();

  Replay(ITool tool, StateTable table, int capacity) {
    this.tool = tool;
    this.table = table;
    this.capacity = capacity;
  }

  synchronized void rememberInitial(TLCState state) {
    if (initial.size() < capacity) {
      initial.add(state);
    }
  }

  /**
   * The trace to a state that breaks an invariant, by way of its parent or {@code StateTable.NONE}.
   */
  Supplier<Trace> violation(int parent, TLCState state) {
    return () -> {
      List<TLCState> states = new ArrayList<>(states(table.pathTo(parent)));
      states.add(state);
      return Values.trace(Trace.Kind.VIOLATION, states, OptionalInt.empty());
    };
  }

  Supplier<Trace> deadEnd(int state) {
    return () -> trace(Trace.Kind.DEAD_END, table.pathTo(state), OptionalInt.empty());
  }

  Trace trace(Trace.Kind kind, List<Integer> path, OptionalInt loop) {
    return Values.trace(kind, states(path), loop);
  }

  private synchronized List<TLCState> states(List<Integer> path) {
    List<TLCState> states = new ArrayList<>();
    for (int number : path) {
      Predicate<TLCState> same = state -> state.fingerPrint() == table.fingerprint(number);
      Optional<TLCState> next;
      if (!states.isEmpty()) {
        next = Successors.first(tool, states.get(states.size() - 1), same);
      } else {
        next =
            number < initial.size()
                ? Optional.of(initial.get(number))
                : Successors.firstInitial(tool, same);
      }
      states.add(
          next.orElseThrow(
              () -> new IllegalStateException("a step of the trace cannot be taken again")));
    }
    return states;
  }
}
