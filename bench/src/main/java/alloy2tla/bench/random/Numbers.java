package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Random integer expressions. Where overflow is ruled out there are no sums, since the Analyzer's
 * then depend on the order of addition.
 */
record Numbers(Phrases phrases) {
  private static final List<String> INT = List.of(Vocabulary.INT);

  /**
   * Comparisons under only those connectives through which the Analyzer's no-overflow option works
   * as it is meant to.
   */
  String formula(int depth) {
    Choices choices = phrases.choices();
    if (depth <= 0) {
      return "(" + comparison(2) + ")";
    }
    return choices.run(
        List.of(
            () -> formula(0),
            () -> "(not " + formula(depth - 1) + ")",
            () -> "(" + formula(depth - 1) + choices.word(" and ", " or ") + formula(0) + ")",
            () -> {
              Name variable = phrases.variable(choices.oneIn(2) ? INT : List.of(phrases.root()));
              return "(%s %s: %s | %s)"
                  .formatted(
                      choices.word("some", "all"),
                      variable.text(),
                      variable.type().get(0),
                      new Numbers(phrases.with(variable)).formula(0));
            }));
  }

  String comparison(int depth) {
    return number(depth)
        + phrases.choices().word(" = ", " < ", " >= ", " != ", " > ", " =< ", " !< ", " not >= ")
        + number(depth - 1);
  }

  String number(int depth) {
    Choices choices = phrases.choices();
    if (depth <= 0) {
      return choices.word("1", "0", "2", "(-1)", "3", "(-2)", "5");
    }
    int less = depth - 1;
    Supplier<String> count = () -> "(#" + phrases.expression(phrases.type(), less) + ")";
    List<Supplier<String>> forms =
        new ArrayList<>(
            List.of(
                count,
                count,
                () ->
                    choices
                        .word(
                            "plus[%s, %s]",
                            "minus[%s, %s]",
                            "mul[%s, %s]",
                            "div[%s, %s]",
                            "rem[%s, %s]",
                            "(%s).plus[%s]")
                        .formatted(number(choices.oneIn(2) ? depth : less), number(less)),
                () ->
                    "("
                        + number(choices.oneIn(2) ? depth : less)
                        + choices.word(" << ", " << ", " >> ", " >>> ")
                        + number(less)
                        + ")"));
    if (phrases.noOverflow()) {
      forms.add(() -> "int[integer/max[" + phrases.leaf(INT) + "]]");
      return choices.run(forms);
    }
    forms.addAll(
        List.of(
            () ->
                choices.word("int[%s]", "sum[%s]", "plus[%s, 0]").formatted(phrases.set(INT, less)),
            () -> sum(less),
            () ->
                "(%s implies plus[%s, 0] else plus[%s, 0])"
                    .formatted(phrases.formula(0), number(less), number(less))));
    return choices.run(forms);
  }

  private String sum(int depth) {
    Phrases.Binder binder = phrases.binder();
    return "(sum "
        + binder.head()
        + " | "
        + new Numbers(binder.inner()).number(depth + phrases.choices().below(2))
        + ")";
  }
}
