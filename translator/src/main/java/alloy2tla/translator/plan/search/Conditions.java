package alloy2tla.translator.plan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The conditions of one problem: cells, and conjunctions and selections of earlier conditions. A
 * condition is a number, and its negation is the opposite number. Constants are folded, and equal
 * conjunctions are one condition.
 */
final class Conditions {
  static final int TRUE = 1;
  static final int FALSE = -TRUE;

  /** The most operands in all. Writing them out takes a few hundred bytes of heap for each. */
  private static final int MAX_OPERANDS = 3_000_000;

  private static final int[] NO_OPERANDS = {};

  private final List<int[]> operands = new ArrayList<>(List.of(NO_OPERANDS, NO_OPERANDS));
  private final Map<Operands, Integer> known = new HashMap<>();
  private final Map<Operands, Integer> knownSelections = new HashMap<>();
  private final BitSet selections = new BitSet();
  private final List<int[]> groups = new ArrayList<>();
  private final Map<Integer, List<Integer>> groupsOfCell = new HashMap<>();
  private int operandCount;

  /** A new cell. */
  int cell() {
    return add(NO_OPERANDS);
  }

  /** The positive conditions that hold when just some cells do. */
  BitSet holding(Set<Integer> cells) {
    BitSet holding = new BitSet();
    holding.set(TRUE);
    for (int condition = TRUE + 1; condition < operands.size(); condition++) {
      int[] parts = operands(condition);
      if (isSelection(condition)) {
        holding.set(condition, selected(parts, holding));
      } else if (parts.length == 0) {
        holding.set(condition, cells.contains(condition));
      } else {
        holding.set(condition, Arrays.stream(parts).allMatch(part -> isAmong(part, holding)));
      }
    }
    return holding;
  }

  /** Whether a condition holds, given the positive ones that do. */
  static boolean isAmong(int condition, BitSet holding) {
    return holding.get(Math.abs(condition)) == condition > 0;
  }

  /** Whether a condition, or else its negation, was made by {@link #select}. */
  boolean isSelection(int condition) {
    return selections.get(Math.abs(condition));
  }

  /** A positive condition with other operands in the place of its own. */
  int with(int condition, int[] parts) {
    return isSelection(condition) ? select(parts) : and(parts);
  }

  /** What a positive condition is made of; nothing for a cell. */
  int[] operands(int condition) {
    return operands.get(condition);
  }

  boolean isCell(int condition) {
    return Math.abs(condition) != TRUE && operands(Math.abs(condition)).length == 0;
  }

  /** Lays down that at most one of some cells holds. */
  void exclude(int[] cells) {
    if (cells.length > 1) {
      for (int cell : cells) {
        groupsOfCell.computeIfAbsent(cell, key -> new ArrayList<>()).add(groups.size());
      }
      groups.add(cells);
    }
  }

  /** The sets of cells of which at most one holds. */
  List<int[]> groups() {
    return Collections.unmodifiableList(groups);
  }

  /** Whether some distinct conditions are known to hold one at a time. */
  boolean areExclusive(int[] conditions) {
    if (conditions.length <= 1) {
      return true;
    }
    for (int group : groupsOfCell.getOrDefault(conditions[0], List.of())) {
      if (Arrays.stream(conditions)
          .allMatch(each -> groupsOfCell.getOrDefault(each, List.of()).contains(group))) {
        return Arrays.stream(conditions).distinct().count() == conditions.length;
      }
    }
    return false;
  }

  int and(int left, int right) {
    if (left == TRUE || right == FALSE || left == right) {
      return right;
    }
    if (right == TRUE || left == FALSE) {
      return left;
    }
    int[] pair = {Math.min(left, right), Math.max(left, right)};
    if (left == -right || areExclusive(pair)) {
      return FALSE;
    }
    return conjunction(pair);
  }

  int and(int... conditions) {
    int[] sorted = conditions.clone();
    Arrays.sort(sorted);
    int[] kept = new int[sorted.length];
    int count = 0;
    for (int each : sorted) {
      if (each == FALSE || (each < 0 && Arrays.binarySearch(sorted, -each) >= 0)) {
        return FALSE;
      }
      if (each != TRUE && (count == 0 || kept[count - 1] != each)) {
        kept[count++] = each;
      }
    }
    return switch (count) {
      case 0 -> TRUE;
      case 1 -> kept[0];
      case 2 -> and(kept[0], kept[1]);
      default -> conjunction(Arrays.copyOf(kept, count));
    };
  }

  int and(List<Integer> conditions) {
    return and(signed(conditions, 1));
  }

  int or(int left, int right) {
    return -and(-left, -right);
  }

  int or(int... conditions) {
    int[] negated = new int[conditions.length];
    Arrays.setAll(negated, i -> -conditions[i]);
    return -and(negated);
  }

  int or(List<Integer> conditions) {
    return -and(signed(conditions, -1));
  }

  /**
   * What both sides share need not be shown, as in {@code s & a = s & b} and {@code s + a = s + b}.
   */
  int implies(int premise, int conclusion) {
    return or(beyond(-premise, -conclusion), beyond(conclusion, premise));
  }

  int iff(int left, int right) {
    return and(implies(left, right), implies(right, left));
  }

  int choose(int condition, int then, int otherwise) {
    return then == otherwise ? then : select(condition, then, -condition, otherwise);
  }

  /**
   * Some selector holds, and so does its value. Since at most one selector can hold, the search
   * needs no condition for each pair, and that is most of a join such as {@code n.succ.id}.
   *
   * @param pairs each selector, followed by its value
   */
  int select(int... pairs) {
    int[] kept = new int[pairs.length];
    int count = 0;
    int open = 0;
    for (int i = 0; i < pairs.length; i += 2) {
      if (pairs[i] == TRUE) {
        return pairs[i + 1];
      }
      if (pairs[i] != FALSE && pairs[i + 1] != FALSE) {
        kept[count++] = pairs[i];
        kept[count++] = pairs[i + 1];
        open += pairs[i + 1] == TRUE ? 0 : 1;
      }
    }
    if (open < 2) {
      return or(
          IntStream.range(0, count / 2).map(i -> and(kept[2 * i], kept[2 * i + 1])).toArray());
    }
    int[] parts = Arrays.copyOf(kept, count);
    int selection = knownSelections.computeIfAbsent(new Operands(parts), key -> add(parts));
    selections.set(selection);
    return selection;
  }

  int select(List<Integer> pairs) {
    return select(signed(pairs, 1));
  }

  /** For each k from 0 to {@code most}: at least k of the conditions hold. */
  int[] atLeast(int[] conditions, int most) {
    int[] reached = new int[most + 1];
    Arrays.fill(reached, FALSE);
    reached[0] = TRUE;
    if (areExclusive(conditions) || most == 1) {
      if (most > 0) {
        reached[1] = or(conditions);
      }
      return reached;
    }
    for (int condition : conditions) {
      for (int k = most; k > 0; k--) {
        reached[k] = or(reached[k], and(reached[k - 1], condition));
      }
    }
    return reached;
  }

  /** From {@code min} to {@code max} of the conditions hold. */
  int between(int[] conditions, int min, int max) {
    if (min > conditions.length) {
      return FALSE;
    }
    int enough = min <= 1 ? (min == 1 ? or(conditions) : TRUE) : atLeast(conditions, min)[min];
    return max >= conditions.length ? enough : and(enough, -atLeast(conditions, max + 1)[max + 1]);
  }

  /** A conjunction without the parts that another condition has; any other condition as it is. */
  private int beyond(int condition, int given) {
    int[] parts = conjuncts(condition);
    if (parts.length == 1) {
      return condition;
    }
    int[] shared = conjuncts(given);
    int[] rest =
        Arrays.stream(parts).filter(part -> Arrays.binarySearch(shared, part) < 0).toArray();
    return rest.length == parts.length ? condition : and(rest);
  }

  private int[] conjuncts(int condition) {
    boolean compound = condition > 0 && operands(condition).length > 0 && !isSelection(condition);
    return compound ? operands(condition) : new int[] {condition};
  }

  private static boolean selected(int[] pairs, BitSet holding) {
    for (int i = 0; i < pairs.length; i += 2) {
      if (isAmong(pairs[i], holding)) {
        return isAmong(pairs[i + 1], holding);
      }
    }
    return false;
  }

  private static int[] signed(List<Integer> conditions, int sign) {
    int[] array = new int[conditions.size()];
    Arrays.setAll(array, i -> sign * conditions.get(i));
    return array;
  }

  private int conjunction(int[] sorted) {
    return known.computeIfAbsent(new Operands(sorted), key -> add(sorted));
  }

  private int add(int[] parts) {
    operandCount += Math.max(1, parts.length);
    if (operandCount > MAX_OPERANDS) {
      throw new TooLargeException();
    }
    operands.add(parts);
    return operands.size() - 1;
  }

  /** Operands, compared by content. */
  private static final class Operands {
    private final int[] parts;

    Operands(int[] parts) {
      this.parts = parts;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Operands that && Arrays.equals(parts, that.parts);
    }

    @Override
    public int hashCode() {
      int hash = 0;
      for (int part : parts) {
        hash = hash * 1_000_003 + part;
      }
      return hash;
    }
  }
}
