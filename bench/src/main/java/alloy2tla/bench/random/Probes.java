package alloy2tla.bench.random;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Commands that record the value of a random term in a field. A verdict seldom depends on any one
 * operator, but each tool refuses an instance in which the other has recorded a wrong value.
 *
 * @param type of the recorded expression, or empty for a formula
 */
record Probes(Vocabulary vocabulary, Phrases phrases, List<String> type) {
  /** Declares the field to record in. */
  static Probes declare(Vocabulary vocabulary, Phrases phrases) {
    Choices choices = phrases.choices();
    List<List<String>> types =
        vocabulary.temporal()
            ? List.of(Operation.FORMULA, Operation.FORMULA, List.of(phrases.root()))
            : List.of(Operation.FORMULA, List.of(Vocabulary.INT), phrases.type(), phrases.type());
    List<String> type = choices.among(types);
    vocabulary.write(
        "one sig Probe { %sseen: set %s }"
            .formatted(
                vocabulary.temporal() && !choices.oneIn(3) ? "var " : "",
                type.isEmpty() ? "Probe" : String.join(" -> ", type)));
    return new Probes(vocabulary, phrases, type);
  }

  /** A {@code run} in which the fields are not empty, or in which something changes. */
  String command() {
    Choices choices = phrases.choices();
    String record =
        type.isEmpty()
            ? "(some Probe.seen iff " + phrases.formula(2) + ")"
            : "Probe.seen = " + value();
    if (!vocabulary.temporal()) {
      return "run { " + record + filled() + " }";
    }
    Name variable = choices.among(phrases.names().stream().filter(Name::variable).toList());
    return "run { %s%s and %s%s' != %4$s }"
        .formatted(
            choices.word("always ", "after ", "always ", ""),
            record,
            choices.word("", "after ", "always eventually "),
            variable.text());
  }

  private String value() {
    return type.equals(List.of(Vocabulary.INT)) && !phrases.choices().oneIn(3)
        ? new Numbers(phrases).number(2)
        : phrases.compound(type, 2);
  }

  private String filled() {
    return vocabulary.sigs().stream()
        .flatMap(sig -> sig.fields().stream())
        .filter(field -> !phrases.choices().oneIn(4))
        .map(field -> " and some " + field.text())
        .collect(Collectors.joining());
  }
}
