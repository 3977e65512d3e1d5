package alloy2tla.sat;

import alloy2tla.sat.circuit.Circuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/** Random gates, and every valuation that a circuit's groups allow. */
public final class RandomCircuits {
  private RandomCircuits() {}

  public static int pick(Random random, int[] literals) {
    return (random.nextBoolean() ? 1 : -1) * literals[random.nextInt(literals.length)];
  }

  /** A gate of up to some depth over some leaves. */
  public static int gate(Circuit circuit, Random random, int[] leaves, int depth) {
    if (depth == 0) {
      return pick(random, leaves);
    }
    int[] parts = new int[3];
    Arrays.setAll(parts, i -> gate(circuit, random, leaves, random.nextInt(depth)));
    return switch (random.nextInt(6)) {
      case 0 -> circuit.and(parts);
      case 1 -> circuit.or(parts);
      case 2 -> circuit.and(parts[0], parts[1]);
      case 3 -> circuit.implies(parts[0], parts[1]);
      case 4 -> circuit.iff(parts[0], parts[1]);
      default -> circuit.choose(parts[0], parts[1], parts[2]);
    };
  }

  /** Each subset of some variables that has at most one of each group. */
  public static List<BitSet> subsets(Circuit circuit, int[] variables) {
    List<BitSet> subsets = new ArrayList<>(List.of(new BitSet()));
    for (int variable : variables) {
      for (BitSet subset : List.copyOf(subsets)) {
        if (subset.stream().noneMatch(other -> circuit.areExclusive(variable, other))) {
          BitSet larger = (BitSet) subset.clone();
          larger.set(variable);
          subsets.add(larger);
        }
      }
    }
    return subsets;
  }
}
