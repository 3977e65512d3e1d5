package alloy2tla.sat.ic3;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Renamings of latches that are thought to map a system to itself. They only suggest lemmas, each
 * of which is then tested, so a wrong one costs time and nothing else.
 *
 * @param generators each gives the images of the latches that it moves
 */
public record Symmetries(List<Map<Integer, Integer>> generators) {
  public static final Symmetries NONE = new Symmetries(List.of());

  public Symmetries {
    generators = List.copyOf(generators);
  }

  /** A cube and its images, nearest first, up to about so many. */
  public List<Cube> orbit(Cube cube, int most) {
    List<Cube> orbit = new ArrayList<>(List.of(cube));
    Set<Cube> seen = new HashSet<>(orbit);
    for (int i = 0; i < orbit.size() && orbit.size() < most; i++) {
      for (Map<Integer, Integer> generator : generators) {
        Cube image = orbit.get(i).map(literal -> image(generator, literal));
        if (seen.add(image)) {
          orbit.add(image);
        }
      }
    }
    return orbit;
  }

  private static int image(Map<Integer, Integer> generator, int literal) {
    int latch = Math.abs(literal);
    return Integer.signum(literal) * generator.getOrDefault(latch, latch);
  }
}
