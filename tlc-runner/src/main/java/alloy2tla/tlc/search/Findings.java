package alloy2tla.tlc.search;

import alloy2tla.tlc.Outcome;
import alloy2tla.tlc.Outcome.Ending;
import alloy2tla.tlc.Statistics;
import alloy2tla.tlc.Trace;
import alloy2tla.tlc.graph.Walk;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The violations and dead ends of a search. It halts the job once there are enough. Their traces
 * are made only when the search is over.
 */
public final class Findings {
  private final Halt halt;
  private final int enough;
  private final int mostDeadEnds;
  private final List<Supplier<Trace>> found = new ArrayList<>();
  private final Set<Integer> violating = new HashSet<>();
  private volatile int deadEnds;

  public Findings(Halt halt, int enough, int mostDeadEnds) {
    this.halt = halt;
    this.enough = enough;
    this.mostDeadEnds = mostDeadEnds;
  }

  public synchronized void addViolation(int state, Supplier<Trace> trace) {
    // One state may break several invariants.
    if (violating.add(state)) {
      add(trace);
    }
  }

  public synchronized boolean isEmpty() {
    return found.isEmpty();
  }

  public boolean seeksDeadEnds() {
    return deadEnds < mostDeadEnds;
  }

  public void addDeadEnd(int state, Supplier<Trace> trace) {
    if (seeksDeadEnds()) {
      synchronized (this) {
        if (seeksDeadEnds() && !violating.contains(state)) {
          deadEnds++;
          add(trace);
        }
      }
    }
  }

  public synchronized void add(Supplier<Trace> trace) {
    if (found.size() < enough) {
      found.add(trace);
    }
    if (found.size() == enough) {
      halt.set(Ending.FOUND, "");
    }
  }

  public synchronized List<Trace> traces() {
    return found.stream().map(Supplier::get).toList();
  }

  /**
   * How a search that was halted with no error has ended, given how to show a walk on its graph.
   */
  public Outcome outcome(
      Observer<?> observer, Statistics statistics, Function<Walk, Trace> replay) {
    Halt.Reason reason = halt.reason();
    List<Trace> traces = new ArrayList<>(traces());
    Optional<Trace> witness = observer.conclude(reason.ending()).map(replay);
    witness.ifPresent(traces::add);
    return new Outcome(
        witness.isPresent() ? Ending.FOUND : reason.ending(),
        witness.isPresent() ? "" : reason.message(),
        Optional.empty(),
        traces,
        observer.firstSeen(reason.ending(), statistics.depth()),
        statistics);
  }
}
