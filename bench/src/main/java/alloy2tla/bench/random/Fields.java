package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Declares random fields, with every form of bound. */
record Fields(Vocabulary vocabulary, Choices choices) {
  void declare() {
    List<Sig> sigs = vocabulary.sigs();
    add(sigs.get(0));
    for (int left = choices.below(vocabulary.temporal() ? 2 : 3); left > 0; left--) {
      add(choices.oneIn(2) ? choices.among(sigs) : sigs.get(0));
    }
    // A defined field comes last, since no bound may read it. In a `one sig` it crashes the
    // Analyzer.
    Sig owner = choices.among(sigs);
    if (choices.oneIn(8) && !owner.hasMultiplicity()) {
      String target = choices.among(vocabulary.roots());
      add(owner, false, "%s = " + set(owner, target), target);
    }
  }

  private void add(Sig owner) {
    boolean variable = vocabulary.temporal() && !choices.oneIn(3);
    String target = choices.among(vocabulary.roots());
    String set = set(owner, target);
    Arrows arrows = new Arrows(choices);
    String plain = arrows.over(List.of(set));
    switch (choices.below(vocabulary.temporal() ? 28 : 16)) {
      case 4 -> add(owner, variable, "%s: disj " + plain, target);
      case 5 -> add(owner, variable, choices.word("disj ", "") + "%s, %s: " + plain, target);
      case 6 -> add(owner, variable, "%s: " + choices.word("one ", "lone ") + "Int", "Int");
      case 7, 8 -> {
        String last = choices.among(vocabulary.roots());
        String bound = arrows.over(List.of(set, set(owner, last)));
        add(owner, variable, "%s: " + choices.word("", "", "", "disj ") + bound, target, last);
      }
      case 9, 10 -> {
        add(owner, variable, "%s: seq " + set, "Int", target);
        new Libraries(vocabulary, choices).useSequences(target);
      }
      case 11 -> {
        add(owner, variable, "%s: " + arrows.over(List.of("String")), "String");
        useStrings();
      }
      case 12 -> {
        if (vocabulary.temporal()) {
          add(owner, variable, "%s: " + plain, target);
        } else {
          String bound = arrows.over(List.of(set, set(owner, "A"), target));
          add(owner, false, "%s: " + bound, target, "A", target);
        }
      }
      default -> add(owner, variable, "%s: " + plain, target);
    }
  }

  /** Declares one field for each {@code %s} of the template. */
  private void add(Sig owner, boolean variable, String template, String... columns) {
    List<String> type = Stream.concat(Stream.of(owner.root()), Stream.of(columns)).toList();
    List<Name> declared = new ArrayList<>();
    for (int at = template.indexOf("%s"); at >= 0; at = template.indexOf("%s", at + 1)) {
      Name field = new Name("f" + vocabulary.names().size(), type, variable);
      declared.add(field);
      vocabulary.add(field);
    }
    owner.declare(
        (variable ? "var " : "") + template.formatted(declared.stream().map(Name::text).toArray()),
        declared);
  }

  /** A set to bound a column by. It may read {@code this} and the owner's earlier fields. */
  private String set(Sig owner, String root) {
    if (!choices.oneIn(3)) {
      return root;
    }
    List<String> sets =
        Stream.of(
                vocabulary.names().stream(),
                Stream.of(new Name("this", owner.root())),
                owner.fields().stream().map(Name::ofOneOwner))
            .flatMap(names -> names)
            .filter(name -> name.type().equals(List.of(root)))
            .map(Name::text)
            .toList();
    String chosen = choices.among(sets);
    return choices.word(
        chosen,
        "(" + root + " - " + chosen + ")",
        "(" + chosen + " + " + choices.among(sets) + ")");
  }

  /**
   * {@code String} holds the literals of the facts and of the command. In a temporal model a fact
   * has them all, so that a question about its notes is asked of the same atoms.
   */
  private void useStrings() {
    List.of("String", "\"a\"", "\"b c\"").forEach(text -> vocabulary.add(new Name(text, "String")));
    if (vocabulary.temporal()) {
      vocabulary.write("fact { \"a\" != \"b c\" }");
    } else if (!choices.oneIn(3)) {
      vocabulary.write("fact { some \"a\" }");
    }
  }
}
