package alloy2tla.bench.random;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Commands whose witnesses record the values of random terms. A verdict seldom depends on any one
 * operator, but a wrong value in a witness always fails the replay.
 */
record Probes(Phrases phrases) {
  /** {@code some x: A -> B | x = e}, where no field is empty. */
  String ofExpression() {
    List<Name> fields = phrases.names().stream().filter(name -> name.type().size() > 1).toList();
    List<String> type =
        phrases.choices().among(phrases.choices().oneIn(3) ? phrases.names() : fields).type();
    String filled =
        fields.stream()
            .filter(name -> name.text().startsWith("f"))
            .map(name -> "some " + name.text())
            .collect(Collectors.joining(" and "));
    return "run { some value: set "
        + String.join(" -> ", type)
        + " | value = "
        + phrases.compound(type, 2)
        + " and "
        + filled
        + " }";
  }

  /** Whether a temporal formula holds in the second state, where its operand has just changed. */
  String ofTemporalFormula() {
    Choices choices = phrases.choices();
    Name variable = choices.among(phrases.names().stream().filter(Name::variable).toList());
    String changing = "(" + choices.word("some ", "no ", "one ") + variable.text() + ")";
    String other = phrases.formula(0);
    String formula =
        choices.oneIn(2)
            ? choices.word("once ", "historically ", "before ", "always ", "eventually ") + changing
            : other + choices.word(" since ", " triggered ", " until ", " releases ") + changing;
    return "run { some holds: lone A | some A and ("
        + changing
        + " iff (after not "
        + changing
        + ")) and (after (some holds iff ("
        + formula
        + "))) }";
  }
}
