package alloy2tla.tlc.child;

import alloy2tla.tlc.Trace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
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

  /** The states by which the search first came to one; none for {@code StateTable.NONE}. */
  List<TLCState> pathTo(int state) {
    return states(table.pathTo(state));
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
