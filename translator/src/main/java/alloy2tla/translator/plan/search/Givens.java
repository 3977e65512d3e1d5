package alloy2tla.translator.plan.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Folds a goal by its own conjuncts: each is true wherever else it stands. After {@code no
 * first.addr}, no other constraint need speak of those cells, and the module is that much shorter.
 */
final class Givens {
  /** Each round reads the whole goal, and the search draws any consequences that are left. */
  private static final int MAX_ROUNDS = 12;

  private final Conditions conditions;

  /** The goal's conjuncts, and theirs in turn, in the order of the model. */
  private final Set<Integer> given = new LinkedHashSet<>();

  private Givens(Conditions conditions, int goal) {
    this.conditions = conditions;
    Deque<Integer> rest = new ArrayDeque<>(List.of(goal));
    while (!rest.isEmpty()) {
      int next = rest.pop();
      if (given.add(next) && next > 0 && !conditions.isSelection(next)) {
        Arrays.stream(conditions.operands(next)).forEach(rest::push);
      }
    }
    for (int[] group : conditions.groups()) {
      Arrays.stream(group)
          .filter(given::contains)
          .findFirst()
          .ifPresent(
              held ->
                  Arrays.stream(group)
                      .filter(cell -> cell != held)
                      .forEach(cell -> given.add(-cell)));
    }
  }

  /** A condition that holds for the same cells as the goal. */
  static int fold(Conditions conditions, int goal) {
    int folded = goal;
    int before = 0;
    for (int round = 0;
        round < MAX_ROUNDS && folded != before && Math.abs(folded) != Conditions.TRUE;
        round++) {
      before = folded;
      folded = new Givens(conditions, folded).fold();
    }
    return folded;
  }

  private int fold() {
    BitSet read = read();
    int[] image = new int[read.length()];
    List<Integer> conjuncts = new ArrayList<>();
    for (int condition = read.nextSetBit(0);
        condition >= 0;
        condition = read.nextSetBit(condition + 1)) {
      int folded = fold(condition, image);
      image[condition] = folded;
      for (int sign = -1; sign <= 1; sign += 2) {
        if (given.contains(sign * condition)) {
          conjuncts.add(sign * folded);
          image[condition] = sign * Conditions.TRUE;
        }
      }
    }
    return conditions.and(conjuncts);
  }

  /** A positive condition with each operand replaced by its image. */
  private int fold(int condition, int[] image) {
    int[] operands = conditions.operands(condition);
    int[] parts = new int[operands.length];
    Arrays.setAll(parts, i -> Integer.signum(operands[i]) * image[Math.abs(operands[i])]);
    return Arrays.equals(parts, operands) ? condition : conditions.with(condition, parts);
  }

  /** The positive conditions that the goal reads. An operand comes before what it is part of. */
  private BitSet read() {
    BitSet read = new BitSet();
    given.forEach(condition -> read.set(Math.abs(condition)));
    for (int condition = read.length() - 1;
        condition >= 0;
        condition = read.previousSetBit(condition - 1)) {
      for (int operand : conditions.operands(condition)) {
        read.set(Math.abs(operand));
      }
    }
    return read;
  }
}
