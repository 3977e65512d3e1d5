package alloy2tla.bench.random;

import java.util.ArrayList;
import java.util.List;

/** A signature of a random model, which gains fields and a fact once all signatures are known. */
final class Sig {
  /** Where a signature stands in the hierarchy. */
  enum Kind {
    TOP,
    CHILD,
    SUBSET
  }

  private final Name name;
  private final Kind kind;
  private final String modifiers;
  private final String parent;
  private final List<String> declarations = new ArrayList<>();
  private final List<Name> fields = new ArrayList<>();
  private String fact = "";
  private boolean exact;

  /**
   * Starts a signature with no fields.
   *
   * @param modifiers {@code abstract} and a multiplicity, each with a space after it
   * @param parent such as {@code " extends A"}
   */
  Sig(Name name, Kind kind, String modifiers, String parent) {
    this.name = name;
    this.kind = kind;
    this.modifiers = modifiers;
    this.parent = parent;
  }

  Name name() {
    return name;
  }

  String root() {
    return name.type().get(0);
  }

  Kind kind() {
    return kind;
  }

  boolean hasMultiplicity() {
    return modifiers.contains("one") || modifiers.contains("some");
  }

  /** Whether every command must give it an exact scope. */
  boolean isExact() {
    return exact;
  }

  void makeExact() {
    exact = true;
  }

  List<Name> fields() {
    return List.copyOf(fields);
  }

  void declare(String declaration, List<Name> declared) {
    declarations.add(declaration);
    fields.addAll(declared);
  }

  void require(String formula) {
    fact = " { " + formula + " }";
  }

  String text() {
    return "%s%ssig %s%s { %s }%s"
        .formatted(
            name.variable() ? "var " : "",
            modifiers,
            name.text(),
            parent,
            String.join(", ", declarations),
            fact);
  }
}
