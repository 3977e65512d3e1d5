package alloy2tla.bench.random;

import java.util.List;
import java.util.Optional;

/**
 * Random commands, without their scopes.
 *
 * @param behaviour a predicate that the commands must assume, since no fact does
 */
record Commands(Vocabulary vocabulary, Phrases phrases, Optional<String> behaviour) {
  String command(int index) {
    Choices choices = phrases.choices();
    return switch (choices.below(8)) {
      case 0, 1, 2 -> "run { " + assumed() + goal(phrases) + " }";
      case 3 -> withParameter(index);
      default -> check(index);
    };
  }

  private String assumed() {
    return behaviour.map(name -> name + " and ").orElse("");
  }

  private String goal(Phrases inner) {
    if (inner.noOverflow()) {
      return inner.formula(1) + " and " + new Numbers(inner).formula(2);
    }
    return vocabulary.temporal()
        ? inner.choices().word("", "eventually ") + inner.formula(2)
        : inner.formula(2) + " and " + inner.formula(1);
  }

  /** A relation that is chosen once: by {@code some}, or as a parameter of what is run. */
  private String withParameter(int index) {
    Choices choices = phrases.choices();
    Name witness =
        phrases.variable(choices.oneIn(3) ? List.of("A", phrases.root()) : List.of(phrases.root()));
    String head = witness.text() + ": " + new Arrows(choices).over(witness.type());
    String body = assumed() + goal(phrases.with(witness));
    if (choices.oneIn(2)) {
      return "run { some " + head + " | " + body + " }";
    }
    vocabulary.write("pred goal%d[%s] { %s }".formatted(index, head, body));
    return "run goal" + index;
  }

  private String check(int index) {
    Choices choices = phrases.choices();
    String claim = claim();
    if (vocabulary.temporal() && (behaviour.isPresent() || choices.oneIn(5))) {
      String premise = Notes.premise(index);
      vocabulary.write(
          "pred %s { %s }".formatted(premise, behaviour.orElseGet(() -> phrases.fact(1))));
      claim = premise + " implies " + claim;
    }
    if (choices.oneIn(3)) {
      vocabulary.write("assert claim%d { %s }".formatted(index, claim));
      return "check claim" + index;
    }
    return "check { " + claim + " }";
  }

  /** A temporal claim is no implication, so that the premise of its command is known. */
  private String claim() {
    if (!vocabulary.temporal()) {
      return phrases.noOverflow() ? new Numbers(phrases).formula(2) : phrases.formula(2);
    }
    Phrases now = phrases.at(Time.NOW);
    return phrases
        .choices()
        .run(
            List.of(
                () -> "always " + now.formula(1),
                () -> "always (" + now.formula(1) + " or " + now.formula(0) + ")",
                () -> "always " + phrases.formula(2),
                () -> "always (" + now.formula(0) + " implies eventually " + now.formula(0) + ")",
                () -> "(not " + phrases.formula(2) + ")"));
  }
}
