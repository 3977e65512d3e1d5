package alloy2tla.sat.ic3;

import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.solver.Solver;
import alloy2tla.sat.solver.Watchdog;
import alloy2tla.sat.system.Path;
import alloy2tla.sat.system.TransitionSystem;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a system can reach a target, with no unrolling (Bradley's IC3, in the form of
 * Eén, Mishchenko and Brayton). It blocks each state that leads to the target, at the depth at
 * which it would, until what is blocked stays so at every depth.
 */
public final class Ic3 {
  /** The most images of one lemma to try. */
  private static final int MOST_IMAGES = 200;

  /** What a search ends in. */
  public sealed interface Result {}

  /** The target is out of reach. A fresh solver has confirmed the invariant. */
  public record Proved(Invariant invariant) implements Result {}

  /** A shortest path to the target. */
  public record Reached(Path path) implements Result {}

  /** States that lead to the target through those of {@code then}, to be kept out of a frame. */
  private record Obligation(Cube cube, int level, int distance, @Nullable Obligation then) {}

  private final TransitionSystem system;
  private final int target;
  private final int nextTarget;
  private final int step;
  private final Symmetries symmetries;
  private final Watchdog watchdog;
  private final InitialStates initial;
  private final Frames frames;
  private final Predecessors predecessors;
  private final Generalisation generalisation;

  /** Whether a cube that is blocked is tried again at the next level, which finds longer paths. */
  private boolean retries = true;

  public Ic3(TransitionSystem original, int target, Symmetries symmetries, Watchdog watchdog) {
    this(original, target, symmetries, watchdog, Generalisation::new);
  }

  Ic3(
      TransitionSystem original,
      int target,
      Symmetries symmetries,
      Watchdog watchdog,
      BiFunction<Frames, InitialStates, Generalisation> generalising) {
    this.system = original.copy();
    this.target = target;
    this.symmetries = symmetries;
    this.watchdog = watchdog;
    nextTarget = system.primed(target);
    int nextConstraint = system.primed(system.constraint());
    step = system.circuit().and(system.constraint(), system.step(), nextConstraint);
    initial = new InitialStates(system, watchdog);
    frames = new Frames(system, system.circuit().and(step, -target), watchdog);
    predecessors = new Predecessors(system, nextConstraint);
    generalisation = generalising.apply(frames, initial);
  }

  /**
   * Searches until there is an answer, or the watchdog throws.
   *
   * @param covered is told each number of steps within which the target is out of reach
   */
  public Result run(IntConsumer covered) {
    Optional<BitSet> atOnce = initial.find(target);
    if (atOnce.isPresent()) {
      return new Reached(new Path(List.of(atOnce.get()), OptionalInt.empty()));
    }
    while (true) {
      covered.accept(frames.top());
      while (frames.canStep(frames.top(), nextTarget)) {
        Cube cube = predecessors.of(frames.step(), new int[] {nextTarget});
        Optional<Path> path = block(new Obligation(cube, frames.top(), 1, null));
        if (path.isPresent()) {
          return new Reached(path.get());
        }
      }
      frames.addLevel();
      OptionalInt fixed = propagate();

      if (fixed.isPresent()) {
        return proved(new Invariant(target, frames.blockedFrom(fixed.getAsInt())));
      }
    }
  }

  /** Blocks a cube and all that leads to it, unless that ends in a shortest path. */
  private Optional<Path> block(Obligation first) {
    Queue<Obligation> open =
        new PriorityQueue<>(
            Comparator.comparingInt(Obligation::level).thenComparingInt(Obligation::distance));
    open.add(first);
    while (!open.isEmpty()) {
      Obligation next = open.remove();
      Cube cube = next.cube();
      if (initial.meet(cube)) {
        return shortestPath(next);
      }
      int level = next.level();
      if (!frames.isBlocked(cube, level)) {
        Optional<Cube> unreached = generalisation.unreached(level - 1, cube);
        if (unreached.isEmpty()) {
          Cube before = predecessors.of(frames.step(), Literals.map(cube.literals(), system::next));
          open.add(new Obligation(before, level - 1, next.distance() + 1, next));
          open.add(next);
          continue;
        }
        level = learn(generalisation.widened(level - 1, unreached.get()), level);
      }
      if (retries && level < frames.top()) {
        open.add(new Obligation(cube, level + 1, next.distance(), next.then()));
      }
    }
    return Optional.empty();
  }

  /** Blocks a cube and its images, at a level or as far above as it can be. Returns that level. */
  private int learn(Cube unreached, int least) {
    Cube cube = unreached;
    int level = least;
    while (level < frames.top()) {
      Optional<Cube> further = generalisation.unreached(level, cube);
      if (further.isEmpty()) {
        break;
      }
      cube = further.get();
      level++;
    }
    frames.block(cube, level);
    for (Cube image : symmetries.orbit(cube, MOST_IMAGES)) {
      if (!frames.isBlocked(image, level)
          && !initial.meet(image)
          && frames.unreached(level - 1, image, image.literals()).isPresent()) {
        frames.block(image, level);
      }
    }
    return level;
  }

  /** Moves each lemma up that can be. Returns a level whose frame equals the next, if one does. */
  private OptionalInt propagate() {
    for (int level = 1; level < frames.top(); level++) {
      for (Cube cube : frames.blockedAt(level)) {
        if (!frames.isBlocked(cube, level + 1)
            && !frames.canStep(level, Literals.map(cube.literals(), system::next))) {
          frames.block(cube, level + 1);
        }
      }
      if (frames.blockedAt(level).isEmpty()) {
        return OptionalInt.of(level);
      }
    }
    return OptionalInt.empty();
  }

  /**
   * The path of a chain that starts in an initial state; if it will not do, the search is warier.
   */
  private Optional<Path> shortestPath(Obligation start) {
    Optional<Path> path = follow(start);
    if (path.isEmpty()) {
      if (predecessors.isExact()) {
        throw new IllegalStateException("IC3 found a path that the system cannot take");
      }
      predecessors.beExact();
    } else if (start.distance() > frames.top() + 1) {
      retries = false;
      return Optional.empty();
    }
    return path;
  }

  private Optional<Path> follow(Obligation start) {
    Solver solver = new Solver(system.circuit(), watchdog);
    solver.require(step);
    List<BitSet> states =
        new ArrayList<>(List.of(initial.find(start.cube().literals()).orElseThrow()));
    for (Obligation at = start; at != null; at = at.then()) {
      Obligation then = at.then();
      int[] goal =
          then == null
              ? new int[] {nextTarget}
              : Literals.map(then.cube().literals(), system::next);
      if (!solver.solve(Literals.concat(system.literals(states.get(states.size() - 1)), goal))) {
        return Optional.empty();
      }
      states.add(system.state(solver.solution(), Literals.map(system.latches(), system::next)));
    }
    return Optional.of(new Path(states, OptionalInt.empty()));
  }

  private Proved proved(Invariant invariant) {
    invariant
        .flaw(system, watchdog)
        .ifPresent(
            flaw -> {
              throw new IllegalStateException("IC3's invariant fails its check: " + flaw);
            });
    return new Proved(invariant);
  }
}
