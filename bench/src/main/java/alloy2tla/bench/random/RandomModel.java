package alloy2tla.bench.random;

import java.util.List;
import java.util.SplittableRandom;

/** The text of a small Alloy model with a few commands, made from a list of numbers. */
public final class RandomModel {
  /** How many numbers a model can make use of, and the bound on each. */
  public static final int CHOICES = 720;

  private static final int COMMANDS = 4;

  private RandomModel() {}

  public static String fromSeed(long seed, boolean temporal) {
    return from(new SplittableRandom(seed).ints(CHOICES, 0, CHOICES).boxed().toList(), temporal);
  }

  public static String from(List<Integer> numbers, boolean temporal) {
    Choices choices = new Choices(numbers);
    Vocabulary vocabulary = new Vocabulary(choices, temporal);
    Phrases phrases =
        new Phrases(choices, vocabulary.roots(), vocabulary.names(), List.of(), Phrases.Time.NOW);
    StringBuilder text = new StringBuilder(vocabulary.text());
    if (choices.oneIn(3)) {
      Name parameter = phrases.variable(List.of(phrases.root()));
      String head = "[" + parameter.text() + ": set " + parameter.type().get(0) + "]";
      text.append("pred p" + head + " { " + phrases.with(parameter).formula(1) + " }\n");
      text.append(
          "fun g"
              + head
              + ": set A { "
              + phrases.with(parameter).expression(List.of("A"), 2)
              + " }\n");
      Name call = new Name("(g[" + phrases.expression(parameter.type(), 0) + "])", "A");
      phrases =
          new Phrases(
              choices,
              phrases.roots(),
              phrases.with(call).names(),
              List.of(new Name("p", parameter.type(), false)),
              phrases.time());
    }
    if (temporal && !choices.oneIn(4)) {
      text.append(new Behaviours(phrases).text());
    }
    phrases = phrases.at(temporal ? Phrases.Time.ANY : Phrases.Time.NOW);
    if (choices.oneIn(temporal ? 4 : 2)) {
      text.append("fact { " + phrases.formula(2) + " }\n");
    }
    for (int left = choices.below(4) > 0 ? COMMANDS : 1; left > 0; left--) {
      text.append(
          command(phrases, temporal) + " for " + scope(choices, vocabulary, temporal) + "\n");
    }
    return text.toString();
  }

  private static String command(Phrases phrases, boolean temporal) {
    Choices choices = phrases.choices();
    if (choices.oneIn(3)) {
      return temporal && !choices.oneIn(3)
          ? new Probes(phrases).ofTemporalFormula()
          : new Probes(phrases).ofExpression();
    }
    if (choices.oneIn(8)) {
      Name witness =
          phrases.variable(
              choices.oneIn(3) ? List.of("A", phrases.root()) : List.of(phrases.root()));
      String bound =
          witness.type().size() == 1
              ? "set " + witness.type().get(0)
              : String.join(" -> lone ", witness.type());
      return "run { some "
          + witness.text()
          + ": "
          + bound
          + " | "
          + phrases.with(witness).formula(2)
          + " }";
    }
    if (choices.oneIn(2)) {
      return "check { "
          + (temporal && choices.oneIn(2) ? "always " : "")
          + phrases.formula(2)
          + " }";
    }
    return "run { " + phrases.formula(2) + (temporal ? "" : " and " + phrases.formula(2)) + " }";
  }

  private static String scope(Choices choices, Vocabulary vocabulary, boolean temporal) {
    boolean wide = vocabulary.names().stream().anyMatch(name -> name.type().size() > 2);
    int size =
        choices.among(
            wide
                ? List.of(1, 2, 2)
                : temporal ? List.of(1, 2, 2, 2, 2, 3) : List.of(1, 2, 2, 3, 3, 4));
    String exact =
        !vocabulary.scopable().isEmpty() && choices.oneIn(4)
            ? ", exactly 2 " + choices.among(vocabulary.scopable())
            : "";
    return size + " but " + choices.word("2", "3") + " Int" + exact + (temporal ? ", 5 steps" : "");
  }
}
