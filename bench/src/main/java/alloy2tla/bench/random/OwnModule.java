package alloy2tla.bench.random;

import java.util.List;

/** A random module with a parameter, which the model opens once or twice. */
record OwnModule(Vocabulary vocabulary, Choices choices) {
  static final String NAME = "parts";

  /** Opens the module, and gives its text. */
  String open() {
    List<String> rigid = vocabulary.rigid().stream().map(sig -> sig.name().text()).toList();
    boolean exact = rigid.contains("A") && choices.oneIn(4);
    boolean variable = vocabulary.temporal() && choices.oneIn(2);
    boolean linked = !vocabulary.temporal() && choices.oneIn(2);
    List<String> set = List.of("T");
    Phrases phrases =
        new Phrases(
            choices,
            set,
            List.of(new Name("T", "T"), new Name("Marked", "T")),
            List.of(),
            Time.NOW,
            vocabulary.phrases().noOverflow());
    if (linked) {
      phrases = phrases.with(new Name("link", "T", "T"));
    }
    Phrases inner = phrases.with(new Name("given", "T"));
    String text =
        """
        module %s[%sT]
        %ssig Marked in T { %s }
        private fun hidden[given: set T]: set T { %s }
        fun pick[given: set T]: set T { hidden[%s] }
        pred holds[given: set T] { %s }
        %s"""
            .formatted(
                NAME,
                exact ? "exactly " : "",
                variable ? "var " : "",
                linked ? "link: " + new Arrows(choices).over(set) : "",
                inner.expression(set, 2),
                inner.expression(set, 1),
                inner.formula(1),
                choices.oneIn(3) ? "fact { " + phrases.fact(1) + " }\n" : "");
    String second = exact ? "A" : choices.among(vocabulary.roots());
    copy("m0", "A", variable, linked);
    if (choices.oneIn(3)) {
      copy("m1", second, variable, linked);
    }
    return text;
  }

  private void copy(String alias, String root, boolean variable, boolean linked) {
    List<String> set = List.of(root);
    vocabulary.open(NAME + "[" + root + "] as " + alias);
    vocabulary.add(new Name(alias + "/Marked", set, variable));
    if (linked) {
      vocabulary.add(new Name("(" + alias + "/Marked <: link)", root, root));
    }
    vocabulary.add(Operation.all(set, List.of(set), alias + "/pick[%s]"));
    vocabulary.add(Operation.all(Operation.FORMULA, List.of(set), alias + "/holds[%s]"));
  }
}
