package alloy2tla.bench.random;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** The {@linkplain ModelText text} of a small Alloy model, made from a list of numbers. */
public final class RandomModel {
  /** How many numbers a model can make use of, and the bound on each. */
  public static final int CHOICES = 1680;

  private static final int COMMANDS = 4;

  private RandomModel() {}

  public static String fromSeed(long seed, boolean temporal) {
    return from(new SplittableRandom(seed).ints(CHOICES, 0, CHOICES).boxed().toList(), temporal);
  }

  public static String from(List<Integer> numbers, boolean temporal) {
    Choices choices = new Choices(numbers);
    boolean noOverflow = choices.oneIn(10);
    Vocabulary vocabulary = new Vocabulary(choices, temporal, noOverflow);
    Signatures signatures = new Signatures(vocabulary, choices);
    signatures.declare();
    new Fields(vocabulary, choices).declare();
    if (temporal && vocabulary.names().stream().noneMatch(Name::variable)) {
      signatures.addSubset("A", true);
    }
    new Libraries(vocabulary, choices).open();
    Optional<String> module =
        choices.oneIn(6)
            ? Optional.of(new OwnModule(vocabulary, choices).open())
            : Optional.empty();
    signatures.addFacts();
    new Helpers(vocabulary, choices).declare();
    addCommands(vocabulary, choices);
    return new ModelText(vocabulary.text(), module, noOverflow).joined();
  }

  private static void addCommands(Vocabulary vocabulary, Choices choices) {
    boolean temporal = vocabulary.temporal();
    Phrases phrases = vocabulary.phrases().at(temporal ? Time.ANY : Time.NOW);
    Optional<String> behaviour =
        temporal && !choices.oneIn(5) ? addBehaviour(vocabulary, choices) : Optional.empty();
    if (choices.oneIn(temporal ? 6 : 4)) {
      vocabulary.write("fact { " + phrases.fact(2) + " }");
    }
    Optional<Probes> probes =
        behaviour.isEmpty() && !phrases.noOverflow() && choices.oneIn(temporal ? 4 : 2)
            ? Optional.of(Probes.declare(vocabulary, phrases))
            : Optional.empty();
    Commands commands = new Commands(vocabulary, phrases, behaviour);
    int count = choices.below(8) > 0 ? COMMANDS : 1;
    for (int index = 0; index < count; index++) {
      String command = probes.isPresent() ? probes.get().command() : commands.command(index);
      vocabulary.write(command + " for " + new Scopes(vocabulary, choices).scope());
    }
  }

  /** Writes a behaviour as a fact, or else gives the name of a predicate that holds it. */
  private static Optional<String> addBehaviour(Vocabulary vocabulary, Choices choices) {
    String behaviour = new Behaviours(vocabulary, vocabulary.phrases()).declare();
    boolean assumed = choices.oneIn(4);
    vocabulary.write((assumed ? "pred behaviour { " : "fact { ") + behaviour + " }");
    return assumed ? Optional.of("behaviour") : Optional.empty();
  }
}
