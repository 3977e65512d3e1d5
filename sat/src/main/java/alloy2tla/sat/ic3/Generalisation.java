package alloy2tla.sat.ic3;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Widens a cube that a frame cannot reach, by dropping each literal that it can do without. */
class Generalisation {

  private final Frames frames;
  private final InitialStates initial;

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
    Cube widest = cube;
    int[] order = byActivity(cube);
    for (int i = order.length - 1; i >= 0; i--) {
      int dropped = order[i];
      Cube wider = widest.keeping(literal -> literal != dropped);
      if (wider.size() < widest.size() && !initial.meet(wider)) {
        widest = unreached(level, wider).orElse(widest);
      }
    }
    for (int literal : widest.literals()) {
      activity.merge(literal, 1, Integer::sum);
    }
    return widest;
  }

  private int[] byActivity(Cube cube) {
    return Arrays.stream(cube.literals())
        .boxed()
        .sorted(Comparator.comparingInt(literal -> -activity.getOrDefault(literal, 0)))
        .mapToInt(literal -> literal)
        .toArray();
  }
}
