package alloy2tla.translator.plan.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;

/**
 * What a condition asks of the cells, in the form that module CellSearch reads. Only what a
 * solution may need is listed: a conjunction that is never negated says nothing when it is false.
 */
final class Requirements {
  private final Conditions conditions;

  /** How many listed conditions have each condition, or its negation, as an operand. */
  private final Map<Integer, Integer> uses = new HashMap<>();

  private final Set<Integer> named = new HashSet<>();
  private final Deque<Integer> pending = new ArrayDeque<>();
  private final List<Need> needsAll = new ArrayList<>();
  private final List<Need> needsSome = new ArrayList<>();

  /** The requirements of a goal, which always holds, and of some conditions that may be assumed. */
  Requirements(Conditions conditions, int goal, List<Integer> assumptions) {
    this.conditions = conditions;
    countUses(goal);
    assumptions.forEach(this::countUses);
    named.add(Conditions.TRUE);
    require(Conditions.TRUE, List.of(goal));
    assumptions.forEach(this::name);
    while (!pending.isEmpty()) {
      int condition = pending.remove();
      if (conditions.isSelection(condition)) {
        select(condition);
      } else if (condition > 0) {
        require(condition, operands(condition));
      } else {
        needsSome.add(new Need(condition, options(condition)));
      }
    }
  }

  /** Each says that if its condition holds, so do all of its parts. */
  List<Need> needsAll() {
    return Collections.unmodifiableList(needsAll);
  }

  /** Each says that if its condition holds, so does one of its parts. */
  List<Need> needsSome() {
    return Collections.unmodifiableList(needsSome);
  }

  /** The conditions that some need speaks of. */
  Set<Integer> named() {
    return Collections.unmodifiableSet(named);
  }

  private void countUses(int root) {
    Deque<Integer> unseen = new ArrayDeque<>(List.of(root));
    while (!unseen.isEmpty()) {
      int condition = unseen.pop();
      if (uses.merge(condition, 1, Integer::sum) == 1) {
        List<Integer> operands = operands(condition);
        operands.forEach(unseen::push);
        for (int i = 0; conditions.isSelection(condition) && i < operands.size(); i += 2) {
          unseen.push(-operands.get(i));
        }
      }
    }
  }

  /** The parts of a conjunction, the options of a disjunction, or the pairs of a selection. */
  private List<Integer> operands(int condition) {
    int sign = Integer.signum(condition);
    return Arrays.stream(conditions.operands(Math.abs(condition)))
        .mapToObj(part -> sign * part)
        .toList();
  }

  /** Whether a condition is used in one place only, where its operands can stand in for it. */
  private boolean dissolves(int condition) {
    return conditions.operands(Math.abs(condition)).length > 0
        && !conditions.isSelection(condition)
        && uses.getOrDefault(condition, 0) == 1
        && !uses.containsKey(-condition);
  }

  private void require(int guard, List<Integer> parts) {
    Set<Integer> all = new LinkedHashSet<>();
    for (int part :
        flatten(
            parts,
            each ->
                each > 0
                    && (dissolves(each)
                        || (guard == Conditions.TRUE
                            && !conditions.isCell(each)
                            && !conditions.isSelection(each))))) {
      if (part < 0 && dissolves(part)) {
        needsSome.add(new Need(guard, options(part)));
      } else {
        all.add(name(part));
      }
    }
    if (!all.isEmpty()) {
      needsAll.add(new Need(guard, List.copyOf(all)));
    }
  }

  /** Whichever selector holds, its value is as the selection is. To be true, one must hold. */
  private void select(int selection) {
    int[] pairs = conditions.operands(Math.abs(selection));
    List<Integer> selectors = new ArrayList<>();
    for (int i = 0; i < pairs.length; i += 2) {
      int value = Integer.signum(selection) * pairs[i + 1];
      selectors.add(pairs[i]);
      if (value == Conditions.FALSE) {
        needsAll.add(new Need(selection, List.of(name(-pairs[i]))));
      } else if (value != Conditions.TRUE) {
        needsSome.add(new Need(selection, List.of(name(-pairs[i]), name(value))));
      }
    }
    if (selection > 0) {
      needsSome.add(new Need(selection, selectors.stream().map(this::name).toList()));
    }
  }

  private List<Integer> options(int disjunction) {
    return flatten(operands(disjunction), each -> each < 0 && dissolves(each)).stream()
        .map(this::name)
        .toList();
  }

  /** Some conditions, in order and without repeats, with some replaced by their operands. */
  private List<Integer> flatten(List<Integer> parts, IntPredicate replaced) {
    List<Integer> flat = new ArrayList<>();
    Set<Integer> seen = new HashSet<>();
    Deque<Integer> rest = new ArrayDeque<>(parts);
    while (!rest.isEmpty()) {
      int part = rest.pop();
      if (!seen.add(part)) {
        continue;
      }
      if (replaced.test(part)) {
        List<Integer> operands = operands(part);
        for (int i = operands.size() - 1; i >= 0; i--) {
          rest.push(operands.get(i));
        }
      } else {
        flat.add(part);
      }
    }
    return flat;
  }

  private int name(int condition) {
    if (named.add(condition) && conditions.operands(Math.abs(condition)).length > 0) {
      pending.add(condition);
    }
    return condition;
  }

  /** What a condition asks for. */
  record Need(int condition, List<Integer> parts) {}
}
