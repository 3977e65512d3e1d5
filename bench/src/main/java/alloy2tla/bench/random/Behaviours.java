package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Random behaviours, written in the ways that people write them: guards, updates and frames. */
record Behaviours(Vocabulary vocabulary, Phrases phrases) {
  /**
   * Declares some actions, and gives a formula that offers them. Without a stutter there may be
   * dead ends.
   */
  String declare() {
    Choices choices = phrases.choices();
    vocabulary.write("let same[r] { r' = r }");
    vocabulary.write("pred kept[s: set univ] { s = s' }");
    List<String> offers = new ArrayList<>();
    for (int i = choices.below(3); i >= 0; i--) {
      offers.add(action("act" + i));
    }
    String fairness =
        choices.oneIn(5)
            ? choices
                .word(
                    " and always eventually %2$s",
                    " and ((eventually always %s) implies always eventually %s)",
                    " and ((always eventually %s) implies always eventually %s)")
                .formatted(phrases.formula(0), offers.get(0))
            : "";
    if (!choices.oneIn(5)) {
      String frames = each(this::frame, " and ");
      if (choices.oneIn(2)) {
        vocabulary.write("pred stutter { " + frames + " }");
        offers.add(taken("stutter", "stutter"));
      } else {
        offers.add("(" + frames + ")");
      }
    }
    String step = "(" + String.join(" or ", offers) + ")";
    if (choices.oneIn(3)) {
      vocabulary.write("pred step { " + step + " }");
      step = "step";
    }
    String init = choices.oneIn(4) ? phrases.fact(1) : each(this::initially, " and ");
    return init + " and always " + step + fairness;
  }

  /** Declares an action, and gives the formula that takes it. */
  private String action(String name) {
    Choices choices = phrases.choices();
    Name parameter = phrases.variable(List.of(phrases.root()));
    String root = parameter.type().get(0);
    Phrases inner = phrases.with(parameter);
    Time time = choices.among(List.of(Time.NOW, Time.NOW, Time.NOW, Time.PAST, Time.STEP));
    String guard = choices.oneIn(3) ? "" : inner.at(time).formula(choices.below(2)) + "\n  ";
    Phrases values = choices.oneIn(6) ? inner.at(time) : inner;
    String updates = each(each -> update(values, parameter, each), "\n  ");
    vocabulary.write(
        "pred %s[%s: %s] {\n  %s%s\n}".formatted(name, parameter.text(), root, guard, updates));
    String argument = choices.oneIn(3) ? phrases.at(time).expression(parameter.type(), 1) : root;
    String offer =
        choices
            .word(
                "(some a: %s | %s[a])",
                "(some a: %s | a.%s)",
                "(some a: %s | %s[a])",
                "(one a: %s | %s[a])",
                "(let a = %s | %s[a])",
                "(%2$s[%1$s])")
            .formatted(argument, name);
    return taken(name, inContext(name, offer));
  }

  /** An offer as it is, under a guard, or beside another predicate about the step. */
  private String inContext(String action, String offer) {
    Choices choices = phrases.choices();
    return switch (choices.below(8)) {
      case 5 -> "(" + phrases.formula(0) + " and " + offer + ")";
      case 6, 7 -> {
        vocabulary.write("pred %sAlso { %s }".formatted(action, phrases.at(Time.STEP).formula(1)));
        yield "(%s implies %s else (%2$s and %sAlso))".formatted(phrases.formula(0), offer, action);
      }
      default -> offer;
    };
  }

  /** Writes down what it is to take an action, for {@link Notes} to ask about. */
  private String taken(String action, String offer) {
    vocabulary.write("pred " + Notes.taken(action) + " { " + offer + " }");
    return offer;
  }

  private String each(Function<Name, String> phrase, String separator) {
    return phrases.names().stream()
        .filter(Name::variable)
        .map(phrase)
        .collect(Collectors.joining(separator));
  }

  /** Few relations start empty, since a multiplicity may forbid that. */
  private String initially(Name name) {
    return phrases
        .choices()
        .word("lone %s", "lone %s", "%1$s in %1$s", "%1$s in %1$s", "lone %s", "no %s")
        .formatted(name.text());
  }

  private String frame(Name name) {
    return phrases
        .choices()
        .word(
            "%1$s' = %1$s",
            "%1$s = %1$s'", "same[%s]", name.type().size() == 1 ? "kept[%s]" : "%1$s' = %1$s")
        .formatted(name.text());
  }

  private String update(Phrases inner, Name atom, Name name) {
    Choices choices = inner.choices();
    String now = name.text();
    List<String> type = name.type();
    List<Supplier<String>> forms =
        new ArrayList<>(
            List.of(
                () -> frame(name),
                () -> frame(name),
                () -> now + "' = " + inner.expression(type, 2),
                () ->
                    now
                        + "' = "
                        + now
                        + choices.word(" + ", " - ", " ++ ")
                        + inner.expression(type, 1),
                () ->
                    choices.oneIn(2)
                        ? now + "' in " + inner.expression(type, 1)
                        : inner.expression(type, 1) + " in " + now + "'",
                () ->
                    "("
                        + inner.formula(0)
                        + " implies "
                        + now
                        + "' = "
                        + inner.expression(type, 1)
                        + choices.word(" else " + frame(name), "")
                        + ")",
                () ->
                    choices.word(
                        "no " + now + "'",
                        now + "' != " + now,
                        "one " + now + "' - " + now,
                        "(" + now + "' != " + now + " implies " + inner.formula(0) + ")")));
    if (type.size() > 1 && type.get(0).equals(atom.type().get(0))) {
      Supplier<String> row =
          () ->
              atom.text()
                  + "."
                  + now
                  + "' = "
                  + inner.expression(type.subList(1, type.size()), 1)
                  + choices.word(
                      " and (all other: "
                          + type.get(0)
                          + " - "
                          + atom.text()
                          + " | other."
                          + now
                          + "' = other."
                          + now
                          + ")",
                      "");
      forms.addAll(List.of(row, row));
    }
    return choices.run(forms);
  }
}
