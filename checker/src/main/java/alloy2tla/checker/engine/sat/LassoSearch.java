package alloy2tla.checker.engine.sat;

import alloy2tla.sat.system.BoundedSearch;
import alloy2tla.sat.system.LassoMonitor;
import alloy2tla.sat.system.Path;
import java.util.Optional;

/** Tries the fair lassos of a system, by rising length. */
final class LassoSearch {
  private final LassoMonitor monitor;
  private final BoundedSearch search;

  LassoSearch(LassoMonitor monitor, Effort effort) {
    this.monitor = monitor;
    this.search = new BoundedSearch(monitor.system(), effort);
  }

  /** The number of states of the lassos that were tried last. */
  int states() {
    return search.steps();
  }

  /** Whether there may be a longer lasso with at most so many states. */
  boolean canGrow(long mostStates) {
    return states() < mostStates && !search.isExhausted();
  }

  /** A lasso with one state more than those tried so far. */
  Optional<Path> next() {
    search.deepen();
    return search.endingIn(monitor.closed()).map(monitor::lasso);
  }
}
