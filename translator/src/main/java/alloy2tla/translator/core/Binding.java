package alloy2tla.translator.core;

/** A variable and the values that it ranges over. */
public record Binding(Variable variable, Bound bound) {
  public Binding {
    if (variable.kind() == Variable.Kind.ALIAS
        || variable.arity() != bound.arity()
        || (variable.isAtom() && !bound.isAtom())) {
      throw new IllegalArgumentException("the bound does not fit " + variable);
    }
  }

  /** A variable that ranges over the atoms of a set. */
  public static Binding of(Variable variable, Term set) {
    return new Binding(variable, Bound.one(set));
  }
}
