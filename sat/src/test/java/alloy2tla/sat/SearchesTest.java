package alloy2tla.sat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import alloy2tla.sat.ic3.Ic3;
import alloy2tla.sat.ic3.Symmetries;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.BoundedSearch;
import alloy2tla.sat.system.Fairness;
import alloy2tla.sat.system.LassoMonitor;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.RoundCounter;
import alloy2tla.sat.system.TransitionSystem;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** Each search against the written-out state graph of random systems. */
class SearchesTest {
  private static final int SYSTEMS = 100;

  /** No random system has a longer path without a repeated state. */
  private static final int MOST_STEPS = 48;

  @Test
  void boundedSearchAndIc3FindJustTheShortestPaths() {
    int reached = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem random = new RandomSystem(seed);
      Optional<Path> byIc3 =
          ic3(random.system(), random.target()) instanceof Ic3.Reached found
              ? Optional.of(found.path())
              : Optional.empty();
      for (Optional<Path> path : List.of(byIc3, bounded(random.system(), random.target()))) {
        assertEquals(
            random.fewestSteps(),
            path.stream().mapToInt(each -> each.states().size() - 1).findFirst(),
            "seed " + seed);
        path.ifPresent(
            each -> assertTrue(random.allows(each) && random.holds(each.last(), random.target())));
      }
      reached += byIc3.isPresent() ? 1 : 0;
    }
    assertTrue(reached > SYSTEMS / 10 && reached < SYSTEMS * 9 / 10, "both are common: " + reached);
  }

  @Test
  void aFairPathIsALassoAndHasRoundsWithoutEnd() {
    int fair = 0;
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem random = new RandomSystem(seed);
      List<Fairness> conditions = List.of(random.fairness());
      LassoMonitor monitor = new LassoMonitor(random.system(), random.target(), conditions);
      Optional<Path> lasso = bounded(monitor.system(), monitor.closed()).map(monitor::lasso);
      assertEquals(random.hasFairPath(), lasso.isPresent(), "seed " + seed);
      lasso.ifPresent(each -> assertTrue(random.allows(each)));
      RoundCounter counter = new RoundCounter(random.system(), random.target(), conditions);
      Ic3.Result rounds = ic3(counter.system(), counter.reaches(12));
      assertEquals(lasso.isPresent(), rounds instanceof Ic3.Reached, "seed " + seed);
      fair += lasso.isPresent() ? 1 : 0;
    }
    assertTrue(fair > SYSTEMS / 10, "fair paths are common: " + fair);
  }

  @Test
  void aFalseSymmetryChangesNoAnswer() {
    for (int seed = 0; seed < SYSTEMS; seed++) {
      RandomSystem random = new RandomSystem(seed);
      int[] latches = random.system().latches();
      Symmetries swap =
          new Symmetries(List.of(Map.of(latches[3], latches[4], latches[4], latches[3])));
      assertEquals(
          random.fewestSteps().isPresent(),
          new Ic3(random.system(), random.target(), swap, Watchdog.NONE).run(steps -> {})
              instanceof Ic3.Reached);
    }
  }

  private static Ic3.Result ic3(TransitionSystem system, int target) {
    return new Ic3(system, target, Symmetries.NONE, Watchdog.NONE).run(steps -> {});
  }

  private static Optional<Path> bounded(TransitionSystem system, int target) {
    BoundedSearch search = new BoundedSearch(system, Watchdog.NONE);
    Optional<Path> path = search.endingIn(target);
    while (path.isEmpty() && search.steps() < MOST_STEPS) {
      search.deepen();
      path = search.endingIn(target);
    }
    return path;
  }
}
