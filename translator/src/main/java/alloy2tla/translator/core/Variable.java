package alloy2tla.translator.core;

/** A bound name. Two variables are the same only if they are one object. */
public final class Variable implements Term {
  /** How a variable stands for its value. */
  public enum Kind {
    /** Quantified over single atoms. It keeps its value under primes. */
    ATOM,
    /** Quantified over sets or relations. It keeps its value under primes. */
    RELATION,
    /** A {@code let} name or a parameter. It stands for a term, which a prime reaches. */
    ALIAS
  }

  private final String name;
  private final Kind kind;
  private final Sort sort;
  private final int arity;

  private Variable(String name, Kind kind, Sort sort, int arity) {
    this.name = name;
    this.kind = kind;
    this.sort = sort;
    this.arity = arity;
  }

  public static Variable atom(String name) {
    return new Variable(name, Kind.ATOM, Sort.RELATION, 1);
  }

  public static Variable relation(String name, int arity) {
    return new Variable(name, Kind.RELATION, Sort.RELATION, arity);
  }

  public static Variable alias(String name, Sort sort, int arity) {
    return new Variable(name, Kind.ALIAS, sort, arity);
  }

  /** A variable of the kind that ranges over a bound. */
  public static Variable over(String name, Bound bound) {
    return bound.isAtom() ? atom(name) : relation(name, bound.arity());
  }

  /** Another variable with the same name and kind. */
  public Variable fresh() {
    return new Variable(name, kind, sort, arity);
  }

  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  public boolean isAtom() {
    return kind == Kind.ATOM;
  }

  @Override
  public Sort sort() {
    return sort;
  }

  @Override
  public int arity() {
    return arity;
  }

  @Override
  public <R> R accept(TermVisitor<R> visitor) {
    return visitor.variable(this);
  }

  @Override
  public String toString() {
    return name;
  }
}
