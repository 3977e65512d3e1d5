package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;

/** Declares random predicates, functions and macros. Each may call those before it. */
record Helpers(Vocabulary vocabulary, Choices choices) {
  void declare() {
    for (int left = choices.below(4); left > 0; left--) {
      add("h" + left);
    }
  }

  private void add(String name) {
    Time time = vocabulary.temporal() ? choices.among(List.of(Time.values())) : Time.NOW;
    Phrases phrases = vocabulary.phrases().at(time);
    List<String> result = choices.oneIn(2) ? phrases.type() : Operation.FORMULA;
    List<Name> parameters = new ArrayList<>();
    for (int left = choices.among(List.of(1, 1, 0, 2)); left > 0; left--) {
      Name parameter =
          phrases.variable(choices.oneIn(3) ? phrases.type() : List.of(phrases.root()));
      parameters.add(parameter);
      phrases = phrases.with(parameter);
    }
    String body = result.isEmpty() ? phrases.formula(1) : phrases.set(result, 2);
    boolean macro = choices.oneIn(3);
    List<String> head =
        parameters.stream()
            .map(each -> each.text() + (macro ? "" : ": " + new Arrows(choices).over(each.type())))
            .toList();
    String keyword = macro ? "let" : result.isEmpty() ? "pred" : "fun";
    String returns = keyword.equals("fun") ? ": " + new Arrows(choices).over(result) : "";
    vocabulary.write("%s %s%s%s { %s }".formatted(keyword, name, list(head), returns, body));
    List<String> slots = parameters.stream().map(each -> "%s").toList();
    String call =
        !slots.isEmpty() && choices.oneIn(3)
            ? "%s." + name + list(slots.subList(1, slots.size()))
            : name + list(slots);
    vocabulary.add(
        List.of(new Operation(call, result, parameters.stream().map(Name::type).toList(), time)));
  }

  private static String list(List<String> items) {
    return items.isEmpty() ? "" : "[" + String.join(", ", items) + "]";
  }
}
