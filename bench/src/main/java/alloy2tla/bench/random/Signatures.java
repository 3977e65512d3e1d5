package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;

/** Declares a random hierarchy of signatures, and their facts. */
record Signatures(Vocabulary vocabulary, Choices choices) {
  void declare() {
    addRoot("A");
    if (choices.oneIn(2)) {
      if (choices.oneIn(4)) {
        addEnum("B");
      } else {
        addRoot("B");
      }
    }
  }

  /** Gives a few signatures a fact, in which their own fields stand for {@code this.f}. */
  void addFacts() {
    for (Sig sig : vocabulary.sigs()) {
      if (choices.oneIn(10)) {
        Time time = vocabulary.temporal() ? choices.among(List.of(Time.values())) : Time.NOW;
        sig.require(vocabulary.phrases().over(namesInFactOf(sig)).at(time).fact(1));
      }
    }
  }

  void addSubset(String root, boolean variable) {
    List<Sig> kin = vocabulary.sigs().stream().filter(sig -> sig.root().equals(root)).toList();
    Name first = choices.among(kin).name();
    Name second = choices.among(kin).name();
    String parents = first.text() + (first.equals(second) ? "" : " + " + second.text());
    // The Analyzer overflows its stack on a signature that equals just one other.
    boolean defined =
        !first.equals(second)
            && !variable
            && !first.variable()
            && !second.variable()
            && choices.oneIn(2);
    vocabulary.add(
        new Sig(
            new Name("S" + vocabulary.sigs().size(), List.of(root), variable),
            Sig.Kind.SUBSET,
            defined ? "" : choices.word("", "", "", "lone ", "one ", "some "),
            defined ? " = " + parents : " in " + (choices.oneIn(3) ? parents : root)));
  }

  private List<Name> namesInFactOf(Sig owner) {
    List<Name> fields = vocabulary.sigs().stream().flatMap(sig -> sig.fields().stream()).toList();
    List<Name> names = new ArrayList<>();
    for (Name name : vocabulary.names()) {
      names.add(fields.contains(name) ? new Name("@" + name.text(), name.type(), false) : name);
    }
    names.add(new Name("this", owner.root()));
    for (Sig sig : vocabulary.sigs()) {
      if (sig.equals(owner) || sig.name().text().equals(owner.root())) {
        sig.fields().stream().map(Name::ofOneOwner).forEach(names::add);
      }
    }
    return names;
  }

  private void addEnum(String root) {
    vocabulary.addRoot(root);
    vocabulary.write("enum %1$s { %1$s0, %1$s1 }".formatted(root));
    List.of(root, root + 0, root + 1).forEach(name -> vocabulary.add(new Name(name, root)));
  }

  private void addRoot(String root) {
    vocabulary.addRoot(root);
    boolean variable = vocabulary.temporal() && choices.oneIn(5);
    addFamily(new Name(root, List.of(root), variable), Sig.Kind.TOP, "");
    if (choices.oneIn(vocabulary.temporal() ? 2 : 3)) {
      addSubset(root, vocabulary.temporal() && !choices.oneIn(5));
    }
  }

  private void addFamily(Name name, Sig.Kind kind, String parent) {
    boolean top = kind == Sig.Kind.TOP;
    boolean temporal = vocabulary.temporal();
    int children =
        top
            ? choices.among(List.of(0, 0, 0, 1, 2, 2))
            : name.text().length() == 2 && choices.oneIn(8) ? 1 + choices.below(2) : 0;
    // The Analyzer lets a static abstract signature change if its only child is var.
    boolean isAbstract = !(temporal && children == 1) && choices.oneIn(children > 0 ? 2 : 12);
    String multiplicity =
        top
            ? choices.word("", "", "", "", "", "", "", "", "some ", "lone ")
            : choices.word("", "", "", "one ", "one ", "lone ", "some ");
    vocabulary.add(new Sig(name, kind, (isAbstract ? "abstract " : "") + multiplicity, parent));
    // A static `one` signature is exact, and the Analyzer empties the children of an exact
    // signature if one of them is var. Vocabulary.rigid keeps the other exact ones from that.
    boolean exact = multiplicity.equals("one ") && !name.variable();
    for (int i = 0; i < children; i++) {
      boolean variable =
          temporal && (name.variable() ? !choices.oneIn(3) : choices.oneIn(8)) && !exact;
      addFamily(
          new Name(name.text() + i, name.type(), variable),
          Sig.Kind.CHILD,
          " extends " + name.text());
    }
  }
}
