package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random well-typed expressions and formulas over the names in scope. */
record Phrases(
    Choices choices, List<String> roots, List<Name> names, List<Name> predicates, Time time) {
  /** What a formula may say of other states. */
  enum Time {
    NOW,
    ANY
  }

  Phrases with(Name name) {
    return new Phrases(
        choices, roots, Stream.concat(names.stream(), Stream.of(name)).toList(), predicates, time);
  }

  Phrases at(Time other) {
    return new Phrases(choices, roots, names, predicates, other);
  }

  String root() {
    return choices.among(roots);
  }

  String formula(int depth) {
    if (depth <= 0) {
      return comparison(1);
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
                () -> predicates.isEmpty() ? quantified(less) : call(choices.among(predicates))));
    if (time == Time.ANY) {
      for (int weight = 0; weight < 3; weight++) {
        forms.add(
            () -> "(" + choices.word("always ", "eventually ", "after ") + formula(less) + ")");
        forms.add(
            () ->
                choices.oneIn(2)
                    ? "("
                        + choices.word(
                            "always eventually ",
                            "eventually always ",
                            "once ",
                            "historically ",
                            "before ")
                        + formula(less)
                        + ")"
                    : "("
                        + formula(less)
                        + choices.word(" until ", " releases ", " since ", " triggered ", " ; ")
                        + formula(less)
                        + ")");
      }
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
    if (time == Time.ANY) {
      forms.add(() -> "(" + expression(type, less) + ")'");
    }
    return choices.run(forms);
  }

  /**
   * The Analyzer sums one branch of a conditional if the other is a number, so both are kept sets.
   */
  private String set(List<String> type, int depth) {
    return type.equals(List.of(Vocabulary.INT))
        ? "(Int & " + expression(type, depth) + ")"
        : expression(type, depth);
  }

  private String comparison(int depth) {
    List<String> type = choices.among(names).type();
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
                    type.size() == 2 && choices.oneIn(2)
                        ? expression(type, depth)
                            + " in "
                            + leaf(type.subList(0, 1))
                            + choices.word(" ", " lone ", " one ", " some ")
                            + "->"
                            + choices.word(" one ", " lone ", " some ")
                            + leaf(type.subList(1, 2))
                        : number(depth)
                            + choices.word(" = ", " < ", " >= ", " != ")
                            + number(depth - 1)))
        + ")";
  }

  private String number(int depth) {
    if (depth <= 0) {
      return choices.word("1", "0", "2", "(-1)", "3");
    }
    int less = depth - 1;
    return choices.run(
        List.of(
            () -> "(#" + expression(choices.among(names).type(), less) + ")",
            () ->
                choices.word("plus", "minus", "mul", "div", "rem")
                    + "["
                    + number(choices.oneIn(3) ? depth : less)
                    + ", "
                    + number(less)
                    + "]",
            () -> "int[" + set(List.of(Vocabulary.INT), less) + "]",
            () -> {
              Name variable = variable(List.of(root()));
              return "(sum "
                  + variable.text()
                  + ": "
                  + expression(variable.type(), 0)
                  + " | "
                  + with(variable).number(less)
                  + ")";
            }));
  }

  private String quantified(int depth) {
    Name first = variable(List.of(root()));
    String head = first.text() + ": " + expression(first.type(), choices.below(2));
    Phrases inner = with(first);
    if (choices.oneIn(4)) {
      Name second = inner.variable(first.type());
      head =
          choices.oneIn(2)
              ? "disj " + second.text() + ", " + head
              : head + ", " + second.text() + ": " + inner.expression(first.type(), 1);
      inner = inner.with(second);
    }
    return "("
        + choices.word("all ", "some ", "all ", "some ", "no ", "one ", "lone ")
        + head
        + " | "
        + inner.formula(depth)
        + ")";
  }

  private String let(int depth) {
    Name alias = variable(choices.among(names).type());
    return "(let "
        + alias.text()
        + " = "
        + set(alias.type(), 1)
        + " | "
        + with(alias).formula(depth)
        + ")";
  }

  private String call(Name predicate) {
    return predicate.text() + "[" + expression(predicate.type(), 1) + "]";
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

  private String leaf(List<String> type) {
    List<Name> fitting =
        new ArrayList<>(names.stream().filter(name -> name.type().equals(type)).toList());
    if (fitting.isEmpty() || (type.size() > 1 && choices.oneIn(8))) {
      return type.size() > 1 ? product(type, 0) : choices.word("(Int & 1)", "(Int & 0)", "Int");
    }
    // The innermost names are the likeliest, so that quantifiers bind something that is used.
    Collections.reverse(fitting);
    return fitting
        .get(Math.min(choices.below(fitting.size()), choices.below(fitting.size())))
        .text();
  }

  Name variable(List<String> type) {
    return new Name("x" + names.size(), type, false);
  }
}
