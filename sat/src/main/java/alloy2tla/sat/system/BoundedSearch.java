package alloy2tla.sat.system;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.Substitution;
import alloy2tla.sat.circuit.Valuation;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Bounded model checking: the paths of a system, unrolled a step at a time into one solver. */
public final class BoundedSearch {
  private final TransitionSystem system;
  private final Circuit unrolled;
  private final Solver solver;
  private final List<Substitution> frames = new ArrayList<>();
  private int steps;
  private boolean exhausted;

  /** Starts with the paths of no step. */
  public BoundedSearch(TransitionSystem system, Watchdog watchdog) {
    this.system = system;
    this.unrolled = new Circuit(system.circuit().capacity());
    this.solver = new Solver(unrolled, watchdog);
    solver.require(at(0, system.constraint()));
    solver.require(at(0, system.init()));
  }

  /** How many steps the paths have. */
  public int steps() {
    return steps;
  }

  /** Makes the paths a step longer. */
  public void deepen() {
    solver.require(at(steps, system.step()));
    steps++;
    solver.require(at(steps, system.constraint()));
  }

  /** Whether it has come to light that no path has so many steps. */
  public boolean isExhausted() {
    return exhausted;
  }

  /** A path whose last state meets a literal. */
  public Optional<Path> endingIn(int target) {
    int goal = at(steps, target);
    if (!solver.solve(goal)) {
      exhausted = solver.needed(new int[] {goal}).length == 0;
      solver.require(-goal);
      return Optional.empty();
    }
    List<int[]> copies =
        IntStream.rangeClosed(0, steps)
            .mapToObj(time -> Literals.map(system.latches(), latch -> at(time, latch)))
            .toList();
    Valuation solution = solver.solution();
    List<BitSet> states = copies.stream().map(copy -> system.state(solution, copy)).toList();
    return Optional.of(new Path(states, OptionalInt.empty()));
  }

  private int at(int time, int literal) {
    while (frames.size() <= time) {
      int now = frames.size();
      frames.add(new Substitution(system.circuit(), unrolled, variable -> image(now, variable)));
    }
    return frames.get(time).apply(literal);
  }

  private int image(int time, int variable) {
    if (system.isNext(variable)) {
      return at(time + 1, system.previous(variable));
    }
    return time > 0 && system.isFrozen(variable) ? at(0, variable) : Substitution.FRESH;
  }
}
