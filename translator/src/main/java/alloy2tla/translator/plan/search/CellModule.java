package alloy2tla.translator.plan.search;

import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers the conditions as module CellSearch expects, and writes module Cells. */
final class CellModule {
  /** SANY's time for a token grows with the square of its length. */
  private static final int LINE_LENGTH = 1000;

  private final Conditions conditions;
  private final Requirements requirements;
  private final List<Integer> shown;
  private final int canonical;
  private final List<Integer> smaller;

  /** The conditions 1 to Count: of each pair of opposites, the one that holds with no cell. */
  private final List<Integer> listed = new ArrayList<>();

  private final Map<Integer, Integer> numbers = new HashMap<>();

  /**
   * Makes the module for a goal.
   *
   * @param shown the cells that a solution reports
   * @param canonical a condition that some renaming of each solution meets
   * @param smaller the conditions that cut the scope down, the smallest first
   */
  CellModule(
      Conditions conditions, int goal, List<Integer> shown, int canonical, List<Integer> smaller) {
    this.conditions = conditions;
    this.requirements =
        new Requirements(conditions, goal, Lists.concat(List.of(canonical), smaller));
    this.canonical = canonical;
    this.shown = List.copyOf(shown);
    this.smaller = List.copyOf(smaller);
    SortedSet<Integer> used = new TreeSet<>(shown);
    requirements.named().forEach(condition -> used.add(Math.abs(condition)));
    BitSet atFirst = conditions.holding(Set.of());
    used.stream()
        .sorted(Comparator.comparing(condition -> !conditions.isCell(condition)))
        .forEach(condition -> listed.add(atFirst.get(condition) ? condition : -condition));
    for (int i = 0; i < listed.size(); i++) {
      numbers.put(listed.get(i), i + 1);
      numbers.put(-listed.get(i), 2 * listed.size() - i);
    }
  }

  /** The cell that a solution means by a number. */
  int cell(int number) {
    return -listed.get(2 * listed.size() - number);
  }

  int shownCount() {
    return shown.size();
  }

  String text(int wanted, int workers) {
    Stream<String> groups =
        conditions.groups().stream()
            .map(group -> Arrays.stream(group).boxed().filter(numbers::containsKey).toList())
            .filter(group -> group.size() > 1)
            .map(this::set);
    return String.join(
        "\n",
        "---- MODULE Cells ----",
        "Count == " + listed.size(),
        "CellCount == " + listed.stream().filter(conditions::isCell).count(),
        "Always == " + number(Conditions.TRUE),
        "NeedsAll == " + packed(requirements.needsAll()),
        "NeedsSome == " + packed(requirements.needsSome()),
        "Exclusive == " + tuple(groups),
        "Shown == " + set(shown),
        "Canonical == " + number(canonical),
        "Smaller == " + tuple(smaller.stream().map(this::number)),
        "Wanted == " + wanted,
        "Workers == " + workers,
        "====\n");
  }

  /** Texts as module Packing reads them. */
  private String packed(List<Requirements.Need> needs) {
    List<String> texts = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (Requirements.Need need : needs) {
      if (text.length() > LINE_LENGTH) {
        texts.add(text.toString());
        text.setLength(0);
      }
      text.append(number(need.condition())).append(',');
      need.parts().forEach(part -> text.append(number(part)).append(','));
      text.append(';');
    }
    texts.add(text.toString());
    return tuple(texts.stream().map(each -> '"' + each + '"'));
  }

  private String set(List<Integer> members) {
    return members.stream().map(this::number).collect(Collectors.joining(",", "{", "}"));
  }

  private static String tuple(Stream<String> items) {
    return items.collect(Collectors.joining(",\n", "<<\n", ">>"));
  }

  private String number(int condition) {
    return String.valueOf(numbers.get(condition));
  }
}
