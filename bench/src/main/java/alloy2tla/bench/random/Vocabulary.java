package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The signatures and fields of a random model, as text and as names to use. */
final class Vocabulary {
  static final String INT = "Int";

  private final Choices choices;
  private final boolean temporal;
  private final List<String> opens = new ArrayList<>();
  private final List<String> lines = new ArrayList<>();
  private final List<Name> names = new ArrayList<>();
  private final List<String> roots;
  private final List<String> scopable = new ArrayList<>();
  private int fields;

  Vocabulary(Choices choices, boolean temporal) {
    this.choices = choices;
    this.temporal = temporal;
    this.roots = choices.oneIn(2) ? List.of("A", "B") : List.of("A");
    roots.forEach(this::addRoot);
    if (temporal && names.stream().noneMatch(Name::variable)) {
      addSubset("A", true);
    }
  }

  String text() {
    return Stream.concat(opens.stream(), lines.stream())
        .collect(Collectors.joining("\n", "", "\n"));
  }

  List<Name> names() {
    return names;
  }

  List<String> roots() {
    return roots;
  }

  /** The signatures that may be given an exact scope. */
  List<String> scopable() {
    return scopable;
  }

  private void addRoot(String root) {
    names.add(new Name(root, root));
    if (!root.equals("A") && choices.oneIn(5)) {
      lines.add("enum B { B0, B1 }");
      names.addAll(List.of(new Name("B0", root), new Name("B1", root)));
      return;
    }
    boolean variable = temporal && choices.oneIn(7);
    int children = choices.among(List.of(0, 0, 0, 1, 2));
    names.set(names.size() - 1, new Name(root, List.of(root), variable));
    // The Analyzer lets a static abstract signature change if its only child is var.
    String modifier =
        (variable ? "var " : "")
            + (children > (temporal ? 1 : 0) && choices.oneIn(2) ? "abstract " : "")
            + (choices.oneIn(8) ? "some " : "");
    lines.add(
        modifier
            + "sig "
            + root
            + " { "
            + fields(
                root, root.equals("A") ? 1 + choices.below(temporal ? 1 : 2) : choices.below(2))
            + " }");
    boolean rigid = !variable;
    for (int i = 0; i < children; i++) {
      boolean varChild = temporal && choices.oneIn(variable ? 2 : 8);
      rigid &= !varChild;
      lines.add(
          (varChild ? "var " : "")
              + choices.word("", "", "one ", "lone ")
              + "sig "
              + root
              + i
              + " extends "
              + root
              + " {}");
      names.add(new Name(root + i, List.of(root), varChild));
    }
    if (choices.oneIn(temporal ? 2 : 4)) {
      addSubset(root, temporal);
    }
    // Under an exact scope, the Analyzer leaves every child empty if one is var.
    if (rigid) {
      scopable.add(root);
    }
    if (rigid && choices.oneIn(4)) {
      String alias = "o" + root;
      opens.add("open util/ordering[" + root + "] as " + alias);
      names.addAll(
          List.of(
              new Name(alias + "/first", root),
              new Name(alias + "/last", root),
              new Name(alias + "/next", root, root),
              new Name("(^(" + alias + "/prev))", root, root)));
    }
  }

  private void addSubset(String root, boolean variable) {
    String name = "S" + names.size();
    lines.add(
        (variable ? "var " : "")
            + choices.word("", "", "", "lone ", "one ", "some ")
            + "sig "
            + name
            + " in "
            + root
            + " {}");
    names.add(new Name(name, List.of(root), variable));
  }

  private String fields(String owner, int count) {
    return IntStream.range(0, count).mapToObj(i -> field(owner)).collect(Collectors.joining(", "));
  }

  private String field(String owner) {
    String name = "f" + fields++;
    boolean variable = temporal && !choices.oneIn(3);
    String target = choices.among(roots);
    List<String> type = List.of(owner, target);
    String bound = choices.word("set ", "lone ", "one ", "some ") + target;
    int form = choices.below(temporal ? 24 : 10);
    if (form == 6) {
      type = List.of(owner, INT);
      bound = choices.word("one ", "lone ") + INT;
    } else if (form == 7 || form == 8) {
      String last = choices.among(roots);
      type = List.of(owner, target, last);
      bound =
          target
              + choices.word(" ", " lone ", " one ")
              + "->"
              + choices.word(" lone ", " one ", " ", " some ")
              + last;
    } else if (form == 9) {
      type = List.of(owner, INT, target);
      bound = "seq " + target;
    } else if (form == 5) {
      bound = target.equals(owner) ? bound + " - this" : "disj " + bound;
    }
    names.add(new Name(name, type, variable));
    return (variable ? "var " : "") + name + ": " + bound;
  }
}
