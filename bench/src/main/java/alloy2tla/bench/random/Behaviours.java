package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Random behaviours, written in the ways that people write them: guards, updates and frames. */
record Behaviours(Phrases phrases) {
  /** Action predicates, and a fact that offers them. Without a stutter there may be dead ends. */
  String text() {
    Choices choices = phrases.choices();
    StringBuilder text = new StringBuilder();
    List<String> offers = new ArrayList<>();
    for (int i = choices.below(2); i >= 0; i--) {
      Name parameter = phrases.variable(List.of(phrases.root()));
      String declaration = parameter.text() + ": " + parameter.type().get(0);
      Phrases inner = phrases.with(parameter);
      String guard = choices.oneIn(3) ? "" : inner.formula(choices.below(2)) + "\n  ";
      text.append(
          "pred act"
              + i
              + "["
              + declaration
              + "] {\n  "
              + guard
              + each(name -> update(inner, parameter, name), "\n  ")
              + "\n}\n");
      offers.add(
          "("
              + choices.word("some", "some", "some", "one")
              + " "
              + declaration
              + " | act"
              + i
              + "["
              + parameter.text()
              + "])");
    }
    if (choices.oneIn(2)) {
      offers.add("(" + each(Behaviours::frame, " and ") + ")");
    }
    String init =
        choices.oneIn(2)
            ? phrases.formula(1)
            : each(name -> choices.word("no ", "lone ", "lone ") + name.text(), " and ");
    return text + "fact { " + init + " and always (" + String.join(" or ", offers) + ") }\n";
  }

  private String each(Function<Name, String> phrase, String separator) {
    return phrases.names().stream()
        .filter(Name::variable)
        .map(phrase)
        .collect(Collectors.joining(separator));
  }

  private static String frame(Name name) {
    return name.text() + "' = " + name.text();
  }

  private static String update(Phrases phrases, Name atom, Name name) {
    Choices choices = phrases.choices();
    String now = name.text();
    List<String> type = name.type();
    List<Supplier<String>> forms =
        new ArrayList<>(
            List.of(
                () -> frame(name),
                () -> now + "' = " + phrases.expression(type, 2),
                () ->
                    now
                        + "' = "
                        + now
                        + choices.word(" + ", " - ", " ++ ")
                        + phrases.expression(type, 1),
                () ->
                    choices.oneIn(2)
                        ? now + "' in " + phrases.expression(type, 1)
                        : phrases.expression(type, 1) + " in " + now + "'",
                () ->
                    "("
                        + phrases.formula(0)
                        + " implies "
                        + now
                        + "' = "
                        + phrases.expression(type, 1)
                        + choices.word(" else " + frame(name), "")
                        + ")",
                () ->
                    choices.word(
                        "no " + now + "'",
                        now + "' != " + now,
                        "one " + now + "' - " + now,
                        "(" + now + "' != " + now + " implies " + phrases.formula(0) + ")")));
    if (type.size() > 1 && type.get(0).equals(atom.type().get(0))) {
      Supplier<String> row =
          () ->
              atom.text()
                  + "."
                  + now
                  + "' = "
                  + phrases.expression(type.subList(1, type.size()), 1)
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
