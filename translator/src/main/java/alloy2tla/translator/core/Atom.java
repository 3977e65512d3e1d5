package alloy2tla.translator.core;

/**
 * An atom; as a term, the set that holds it alone.
 *
 * @param name unique among atoms of its kind: {@code Node$0}, {@code -3}, or a string's own text
 */
public record Atom(Kind kind, String name) implements Term {
  /** Atoms of different kinds are different, whatever their names. */
  public enum Kind {
    NAMED,
    INTEGER,
    STRING
  }

  public static Atom named(String name) {
    return new Atom(Kind.NAMED, name);
  }

  public static Atom integer(int value) {
    return new Atom(Kind.INTEGER, Integer.toString(value));
  }

  public static Atom string(String text) {
    return new Atom(Kind.STRING, text);
  }

  /** What the atom adds to a sum: its value if it is an integer, and otherwise 0. */
  public int value() {
    return kind == Kind.INTEGER ? Integer.parseInt(name) : 0;
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public <R> R accept(TermVisitor<R> visitor) {
    return visitor.atom(this);
  }

  // The evaluator spends most of its time in these two, and a record's own are slow until the
  // optimising compiler has seen them.
  @Override
  public boolean equals(Object other) {
    return other instanceof Atom atom && kind == atom.kind && name.equals(atom.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return kind == Kind.STRING ? '"' + name + '"' : name;
  }
}
