package alloy2tla.tlc.child;

import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Trace;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import tlc2.tool.TLCState;

/** The violations and dead ends of a search. It halts the job once there are enough. */
final class Findings {
  private final Halt halt;
  private final int enough;
  private final int mostDeadEnds;

  private final List<Function<Replay, Trace>> found = new ArrayList<>();
  private final Set<Integer> violating = new HashSet<>();
  private int deadEnds;

  Findings(Halt halt, int enough, int mostDeadEnds) {

    this.halt = halt;
    this.enough = enough;
    this.mostDeadEnds = mostDeadEnds;
  }

  synchronized void addViolation(int parent, int number, TLCState state) {
    // One state may break several invariants.
    if (violating.add(number)) {
      add(
          replay -> {
            List<TLCState> states = new ArrayList<>(replay.pathTo(parent));
            states.add(state);
            return Values.trace(Trace.Kind.VIOLATION, states, OptionalInt.empty());
          });
    }
  }

  synchronized boolean isEmpty() {
    return found.isEmpty();
  }

  synchronized boolean seeksDeadEnds() {
    return deadEnds < mostDeadEnds;
  }

  synchronized void addDeadEnd(int number) {
    if (seeksDeadEnds() && !violating.contains(number)) {
      deadEnds++;
      add(replay -> Values.trace(Trace.Kind.DEAD_END, replay.pathTo(number), OptionalInt.empty()));
    }
  }

  synchronized void addLasso(List<TLCState> states, int loop) {
    add(replay -> Values.trace(Trace.Kind.WITNESS, states, OptionalInt.of(loop)));
  }

  private void add(Function<Replay, Trace> trace) {
    if (found.size() < enough) {
      found.add(trace);
    }
    if (found.size() == enough) {
      halt.set(Ending.FOUND, "");
    }
  }

  synchronized List<Trace> traces(Replay replay) {
    return found.stream().map(trace -> trace.apply(replay)).toList();
  }
}
