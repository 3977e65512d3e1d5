package alloy2tla.bench.random.dash;

import alloy2tla.bench.random.Choices;
import alloy2tla.translator.core.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Random well-typed formulas and expressions, for one place in a chart.
 *
 * @param called the sorts for which the model has a predicate {@code pV} and a function {@code fV},
 *     named after the signature
 */
record Expressions(Choices choices, List<Operand> operands, List<Sort> called, Place place) {
  /** What may stand in an expression. */
  enum Place {
    /** A guard, {@code init} or invariant: no prime. */
    STATE,
    /** An action: primes on the chart's own variables. */
    STEP
  }

  Expressions at(Place other) {
    return new Expressions(choices, operands, called, other);
  }

  Expressions calling(List<Sort> sorts) {
    return new Expressions(choices, operands, sorts, place);
  }

  Expressions with(List<Operand> more) {
    return new Expressions(choices, Lists.concat(operands, more), called, place);
  }

  /** A test of an operand, in one of the forms that may hide it from an analysis. */
  String formula(int depth) {
    Operand operand = choices.among(operands);
    Sort sort = operand.sort();
    List<Supplier<String>> forms = new ArrayList<>();
    forms.add(() -> test(read(operand), sort, depth));
    forms.add(() -> test(read(operand), sort, depth));
    if (called.contains(sort)) {
      forms.add(() -> "p" + sort.signature() + "[" + operand.text() + "]");
      forms.add(() -> test("f" + sort.signature() + "[" + operand.text() + "]", sort, 0));
    }
    if (depth > 0) {
      forms.add(() -> "not " + formula(depth - 1));
      forms.add(() -> formula(depth - 1) + choices.word(" or ", " and ", " implies ") + formula(0));
      forms.add(() -> binding("let %s = %s | %s", operand));
      forms.add(() -> binding(choices.word("some", "all") + " %s: %s | %s", operand));
    }
    return "(" + choices.run(forms) + ")";
  }

  /** A formula about an operand's next value. Only the body of a definition may hold one. */
  String ahead(Operand operand) {
    String name = operand.text();
    return choices.run(
        List.of(
            () -> test(name + "'", operand.sort(), 0),
            () -> name + "'" + choices.word(" = ", " != ") + name,
            () -> "after " + formula(0),
            () -> at(Place.STEP).formula(1)));
  }

  /** As {@link #ahead}, about its earlier values. */
  String back() {
    return choices.oneIn(4)
        ? formula(0) + choices.word(" since ", " triggered ") + formula(0)
        : choices.word("before ", "before ", "once ", "historically ") + formula(0);
  }

  String expression(Sort sort, int depth) {
    List<Supplier<String>> forms = new ArrayList<>();
    forms.add(() -> constant(sort));
    for (Operand operand : operands) {
      if (operand.sort() == sort) {
        forms.add(() -> read(operand));
      }
    }
    if (depth > 0) {
      forms.add(() -> compound(sort));
      forms.add(() -> compound(sort));
    }
    return choices.run(forms);
  }

  String constant(Sort sort) {
    return switch (sort) {
      case VALUE -> choices.word("A", "B");
      case INSTANCE -> choices.word("P", "(P - P)");
      case NUMBER -> choices.word("0", "1");
    };
  }

  private String compound(Sort sort) {
    String left = expression(sort, 0);
    List<Supplier<String>> forms = new ArrayList<>();
    forms.add(
        () ->
            sort == Sort.NUMBER
                ? choices.word("plus[", "minus[") + left + ", 1]"
                : "(" + sort.signature() + " - " + left + ")");
    forms.add(() -> "(" + formula(0) + " implies " + left + " else " + expression(sort, 0) + ")");
    if (called.contains(sort)) {
      forms.add(() -> "f" + sort.signature() + "[" + at(Place.STATE).expression(sort, 0) + "]");
    }
    return choices.run(forms);
  }

  private String test(String subject, Sort sort, int depth) {
    return switch (sort) {
      case VALUE -> subject + choices.word(" = ", " != ", " in ") + other(subject, sort, depth);
      case INSTANCE ->
          choices.oneIn(2)
              ? choices.word("some ", "no ") + subject
              : subject + choices.word(" = ", " != ") + other(subject, sort, depth);
      case NUMBER -> subject + choices.word(" = ", " < ", " >= ") + other(subject, sort, depth);
    };
  }

  private String other(String subject, Sort sort, int depth) {
    String other = expression(sort, depth);
    return other.equals(subject) ? constant(sort) : other;
  }

  private String binding(String format, Operand value) {
    Operand bound = new Operand("z" + operands.size(), value.sort(), Operand.Role.BOUND);
    return format.formatted(
        bound.text(), read(value), with(List.of(bound)).test(bound.text(), bound.sort(), 0));
  }

  private String read(Operand operand) {
    boolean primable = place == Place.STEP && operand.role() == Operand.Role.OWN;
    return primable && choices.oneIn(3) ? operand.text() + "'" : operand.text();
  }
}
