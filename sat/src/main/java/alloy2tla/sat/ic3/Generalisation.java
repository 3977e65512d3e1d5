package alloy2tla.sat.ic3;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Widens a cube that a frame cannot reach, by dropping each literal that it can do without. */
class Generalisation {
  private static final int FAILS = Integer.getInteger("fails", 1000);
  private static final int CTG = Integer.getInteger("ctg", 0);
  private static final boolean JOIN = Boolean.getBoolean("join");
  private final Frames frames;
  private final InitialStates initial;
  Predecessors predecessors;
  alloy2tla.sat.system.TransitionSystem system;
  java.util.function.ObjIntConsumer<Cube> learner;

  /** How many lemmas have had each literal. Those that many have had are the last to be dropped. */
  private final Map<Integer, Integer> activity = new HashMap<>();

  Generalisation(Frames frames, InitialStates initial) {
    this.frames = frames;
    this.initial = initial;
  }

  /**
   * If no step from a frame enters a cube from outside it, a cube at least as wide of which that is
   * true too. Neither has an initial state.
   */
  Optional<Cube> unreached(int level, Cube cube) {
    return frames.unreached(level, cube, byActivity(cube)).map(core -> initial.between(core, cube));
  }

  /** Widens a cube that is {@link #unreached} from a frame. */
  Cube widened(int level, Cube cube) {
    return widened(level, cube, CTG);
  }

  private Cube widened(int level, Cube cube, int ctgs) {
    Cube widest = cube;
    int[] order = byActivity(cube);
    java.util.Set<Integer> kept = new java.util.HashSet<>();
    int fails = 0;
    for (int i = order.length - 1; i >= 0 && fails < FAILS; i--) {
      int dropped = order[i];
      if (widest.has(dropped)) {
        Optional<Cube> wider =
            down(level, widest.keeping(literal -> literal != dropped), kept, ctgs);
        if (wider.isEmpty()) {
          kept.add(dropped);
          fails++;
        } else {
          fails = 0;
        }
        widest = wider.orElse(widest);
      }
    }
    for (int literal : widest.literals()) {
      activity.merge(literal, 1, Integer::sum);
    }
    return widest;
  }

  private Optional<Cube> down(int level, Cube cube, java.util.Set<Integer> kept, int ctgs) {
    int tried = 0;
    while (!initial.meet(cube)) {
      Optional<Cube> found = unreached(level, cube);
      if (found.isPresent() || (!JOIN && ctgs == 0)) return found;
      alloy2tla.sat.circuit.Valuation step = frames.step();
      Cube joined = cube.keeping(step::holds);
      if (tried < ctgs && level > 0) {
        Cube ctg =
            predecessors.of(
                step, alloy2tla.sat.circuit.Literals.map(cube.literals(), system::next));
        if (!initial.meet(ctg)) {
          Optional<Cube> blocked = unreached(level - 1, ctg);
          if (blocked.isPresent()) {
            tried++;
            learner.accept(widened(level - 1, blocked.get(), 0), level);
            continue;
          }
        }
      }
      tried = 0;
      if (!JOIN) break;
      for (int l : cube.literals()) if (!joined.has(l) && kept.contains(l)) return Optional.empty();
      cube = joined;
    }
    return Optional.empty();
  }

  private int[] byActivity(Cube cube) {
    return Arrays.stream(cube.literals())
        .boxed()
        .sorted(Comparator.comparingInt(literal -> -activity.getOrDefault(literal, 0)))
        .mapToInt(literal -> literal)
        .toArray();
  }
}
