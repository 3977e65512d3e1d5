package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Random well-typed expressions and formulas over the names in scope.
 *
 * @param noOverflow whether overflow is ruled out; arithmetic is then left to {@link
 *     Numbers#formula}
 */
record Phrases(
    Choices choices,
    List<String> roots,
    List<Name> names,
    List<Operation> operations,
    Time time,
    boolean noOverflow) {
  private static final List<String> INT = List.of(Vocabulary.INT);

  /** The declarations of a quantifier, and the phrases under it. */
  record Binder(String head, Phrases inner) {}

  Phrases with(Name name) {
    return over(Stream.concat(names.stream(), Stream.of(name)).toList());
  }

  Phrases over(List<Name> others) {
    return new Phrases(choices, roots, others, operations, time, noOverflow);
  }

  Phrases at(Time other) {
    return new Phrases(choices, roots, names, operations, other, noOverflow);
  }

  String root() {
    return choices.among(roots);
  }

  /** The type of some name. */
  List<String> type() {
    return choices.among(names).type();
  }

  /** A formula that is seldom contradictory, to stand as a fact. */
  String fact(int depth) {
    return "(" + formula(depth) + " or " + formula(0) + ")";
  }

  String formula(int depth) {
    if (depth <= 0) {
      return choices.oneIn(5) ? call(Operation.FORMULA, 0, () -> comparison(1)) : comparison(1);
    }
    int less = depth - 1;
    List<Supplier<String>> forms =
        new ArrayList<>(
            List.of(
                () -> comparison(depth),
                () -> comparison(depth),
                () -> "(not " + formula(less) + ")",
                () ->
                    "("
                        + formula(less)
                        + choices.word(" and ", " and ", " or ", " implies ", " iff ")
                        + formula(less)
                        + ")",
                () -> "(" + formula(less) + " and " + formula(less) + ")",
                () -> quantified(less),
                () -> quantified(less),
                () ->
                    choices.oneIn(2)
                        ? "("
                            + formula(0)
                            + " implies "
                            + formula(less)
                            + " else "
                            + formula(less)
                            + ")"
                        : let(less),
                () -> call(Operation.FORMULA, 1, () -> quantified(less)),
                () -> call(Operation.FORMULA, 1, () -> comparison(depth))));
    if (time.allows(Time.PAST)) {
      Supplier<String> past =
          () ->
              choices.oneIn(3)
                  ? "("
                      + formula(less)
                      + choices.word(" since ", " triggered ")
                      + formula(less)
                      + ")"
                  : "(" + choices.word("once ", "historically ", "before ") + formula(less) + ")";
      forms.addAll(Collections.nCopies(time == Time.PAST ? 6 : 2, past));
    }
    if (time == Time.STEP) {
      forms.add(() -> "(after " + at(Time.NOW).formula(less) + ")");
    }
    if (time == Time.ANY) {
      Supplier<String> future =
          () ->
              choices.oneIn(4)
                  ? "("
                      + formula(less)
                      + choices.word(" until ", " releases ", " ; ")
                      + formula(less)
                      + ")"
                  : "("
                      + choices.word(
                          "always ",
                          "eventually ",
                          "after ",
                          "always ",
                          "eventually ",
                          "always eventually ",
                          "eventually always ")
                      + formula(less)
                      + ")";
      forms.addAll(Collections.nCopies(5, future));
    }
    return choices.run(forms);
  }

  String expression(List<String> type, int depth) {
    return depth <= 0 || choices.below(4) == 0 ? leaf(type) : compound(type, depth);
  }

  /** An expression with an operator at its root. */
  String compound(List<String> type, int depth) {
    int less = depth - 1;
    List<Supplier<String>> forms =
        new ArrayList<>(
            List.of(
                () -> join(type, less),
                () -> join(type, less),
                () -> infix(type, less, " + ", " - ", " & "),
                () -> infix(type, less, " - ", " ++ "),
                () ->
                    choices.oneIn(3)
                        ? "("
                            + formula(0)
                            + " implies "
                            + set(type, less)
                            + " else "
                            + set(type, less)
                            + ")"
                        : comprehension(type, less)));
    if (type.size() > 1) {
      forms.add(() -> product(type, less));
      forms.add(
          () ->
              choices.oneIn(2)
                  ? "("
                      + expression(type.subList(0, 1), less)
                      + " <: "
                      + expression(type, less)
                      + ")"
                  : "("
                      + expression(type, less)
                      + " :> "
                      + expression(type.subList(type.size() - 1, type.size()), less)
                      + ")");
    }
    if (type.size() == 2) {
      forms.add(() -> "(~" + expression(List.of(type.get(1), type.get(0)), less) + ")");
    }
    if (type.size() == 2 && type.get(0).equals(type.get(1))) {
      forms.add(
          () ->
              choices.oneIn(4)
                  ? "(" + type.get(0) + " <: iden)"
                  : "(" + choices.word("^", "*") + expression(type, less) + ")");
    }
    if (time.allows(Time.STEP)) {
      Phrases next = time == Time.STEP ? at(Time.NOW) : this;
      forms.addAll(
          Collections.nCopies(
              time == Time.STEP ? 4 : 1, () -> "(" + next.expression(type, less) + ")'"));
    }
    if (type.equals(INT) && !noOverflow) {
      forms.add(() -> "(Int & " + new Numbers(this).number(depth) + ")");
    }
    forms.addAll(Collections.nCopies(2, () -> call(type, less, () -> join(type, less))));
    forms.add(() -> rare(type, less));
    return choices.run(forms);
  }

  /** The constants, {@code let}, and a join in its boxed form. */
  private String rare(List<String> type, int depth) {
    Name alias = variable(type);
    return choices.run(
        List.of(
            () ->
                "("
                    + String.join(" -> ", Collections.nCopies(type.size(), "none"))
                    + " + "
                    + leaf(type)
                    + ")",
            () -> "(univ <: " + expression(type, depth) + ")",
            () -> "(" + expression(type, depth) + ".iden)",
            () -> "((" + leaf(List.of(root())) + " -> " + expression(type, depth) + ")[univ])",
            () ->
                "(let %s = %s | %s)"
                    .formatted(alias.text(), set(type, depth), with(alias).set(type, 1))));
  }

  /**
   * The Analyzer sums one branch of a conditional if the other is a number, so both are kept sets.
   */
  String set(List<String> type, int depth) {
    return type.equals(INT) ? "(Int & " + expression(type, depth) + ")" : expression(type, depth);
  }

  private String comparison(int depth) {
    List<String> type = type();
    return "("
        + choices.run(
            List.of(
                () -> choices.word("some ", "no ", "one ", "lone ") + expression(type, depth),
                () ->
                    expression(type, depth)
                        + choices.word(" in ", " = ", " != ", " not in ")
                        + expression(type, depth - 1),
                () ->
                    expression(type, depth - 1)
                        + choices.word(" in ", " = ")
                        + expression(type, depth),
                () -> choices.word("some ", "no ") + expression(type, depth),
                () ->
                    noOverflow
                        ? "some " + expression(type, depth)
                        : new Numbers(this).comparison(depth),
                () ->
                    // The Analyzer takes seconds over arrows with four columns.
                    choices.oneIn(3) || type.size() > 3
                        ? "disj[%s, %s, %s]"
                            .formatted(expression(type, depth), leaf(type), leaf(type))
                        : expression(type, depth) + " in " + bound(type)))
        + ")";
  }

  private String bound(List<String> type) {
    String bound =
        new Arrows(choices).over(type.stream().map(column -> leaf(List.of(column))).toList());
    return type.size() == 1 ? "(" + bound + ")" : bound;
  }

  private String quantified(int depth) {
    Binder binder = binder();
    return "("
        + choices.word("all ", "some ", "all ", "some ", "no ", "one ", "lone ")
        + binder.head()
        + " | "
        + binder.inner().formula(depth)
        + ")";
  }

  Binder binder() {
    Name first = variable(choices.oneIn(6) ? List.of(choices.among(type())) : List.of(root()));
    String head = first.text() + ": " + set(first.type(), choices.below(2));
    Phrases inner = with(first);
    if (choices.oneIn(4)) {
      Name second = inner.variable(first.type());
      head =
          choices.oneIn(2)
              ? choices.word("disj ", "disj ", "") + second.text() + ", " + head
              : head + ", " + second.text() + ": " + inner.set(first.type(), 1);
      inner = inner.with(second);
    }
    return new Binder(head, inner);
  }

  private String let(int depth) {
    Name alias = variable(type());
    return "(let "
        + alias.text()
        + " = "
        + set(alias.type(), 1)
        + " | "
        + with(alias).formula(depth)
        + ")";
  }

  private String call(List<String> result, int depth, Supplier<String> otherwise) {
    List<Operation> fitting =
        operations.stream()
            .filter(each -> each.result().equals(result) && time.allows(each.time()))
            .toList();
    if (fitting.isEmpty()) {
      return otherwise.get();
    }
    Operation operation = choices.among(fitting);
    Object[] arguments = operation.parameters().stream().map(type -> set(type, depth)).toArray();
    return "(" + operation.template().formatted(arguments) + ")";
  }

  private String comprehension(List<String> type, int depth) {
    Phrases inner = this;
    List<String> declarations = new ArrayList<>();
    for (String column : type) {
      Name variable = inner.variable(List.of(column));
      declarations.add(variable.text() + ": " + column);
      inner = inner.with(variable);
    }
    return depth == 0 && !choices.oneIn(3)
        ? leaf(type)
        : "{" + String.join(", ", declarations) + " | " + inner.formula(depth) + "}";
  }

  private String join(List<String> type, int depth) {
    List<Supplier<String>> joins = new ArrayList<>();
    for (Name name : names) {
      List<String> wide = name.type();
      int last = wide.size() - 1;
      if (wide.subList(1, last + 1).equals(type)) {
        joins.add(
            () ->
                "(" + expression(wide.subList(0, 1), depth) + "." + expression(wide, depth) + ")");
      }
      if (wide.subList(0, last).equals(type)) {
        joins.add(
            () ->
                "("
                    + expression(wide, depth)
                    + "."
                    + expression(wide.subList(last, last + 1), depth)
                    + ")");
      }
      if (type.size() == 2 && last == 1 && wide.get(0).equals(type.get(0))) {
        joins.add(
            () ->
                "("
                    + expression(wide, depth)
                    + "."
                    + expression(List.of(wide.get(1), type.get(1)), depth)
                    + ")");
      }
    }
    return joins.isEmpty() ? leaf(type) : choices.run(joins);
  }

  private String infix(List<String> type, int depth, String... operators) {
    return "(" + expression(type, depth) + choices.word(operators) + expression(type, depth) + ")";
  }

  private String product(List<String> type, int depth) {
    return "("
        + expression(type.subList(0, 1), depth)
        + " -> "
        + expression(type.subList(1, type.size()), depth)
        + ")";
  }

  String leaf(List<String> type) {
    List<Name> fitting =
        new ArrayList<>(names.stream().filter(name -> name.type().equals(type)).toList());
    if (fitting.isEmpty() || (type.size() > 1 && choices.oneIn(8))) {
      return type.size() > 1 ? product(type, 0) : integers();
    }
    if (type.equals(INT) && choices.oneIn(3)) {
      return integers();
    }
    // The innermost names are the likeliest, so that quantifiers bind something that is used.
    Collections.reverse(fitting);
    return fitting
        .get(Math.min(choices.below(fitting.size()), choices.below(fitting.size())))
        .text();
  }

  private String integers() {
    return choices.word("(Int & 1)", "(Int & 0)", "Int", "(Int & (-1))", "(0 + 1)");
  }

  Name variable(List<String> type) {
    return new Name("x" + names.size(), type, false);
  }
}
