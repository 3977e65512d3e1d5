package alloy2tla.translator.core;

/**
 * The right side of a declaration: a set of relations. {@link Bounds} gives its meaning as terms.
 */
public sealed interface Bound {
  int arity();

  <R> R accept(Visitor<R> visitor);

  /** Whether each value is a single atom. */
  default boolean isAtom() {
    return false;
  }

  static Bound one(Term set) {
    return new Subset(Multiplicity.ONE, set);
  }

  static Bound set(Term relation) {
    return new Subset(Multiplicity.SET, relation);
  }

  /** One case for each kind of bound. */
  interface Visitor<R> {
    R subset(Subset bound);

    R exactly(Exactly bound);

    R arrow(Arrow bound);

    R rows(Rows bound);

    R sequence(Sequence bound);
  }

  /** {@code lone e} and the like: some of the tuples of a relation. */
  record Subset(Multiplicity multiplicity, Term of) implements Bound {
    @Override
    public int arity() {
      return of.arity();
    }

    @Override
    public boolean isAtom() {
      return multiplicity == Multiplicity.ONE && of.arity() == 1;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.subset(this);
    }
  }

  /** {@code = value}. */
  record Exactly(Term value) implements Bound {
    @Override
    public int arity() {
      return value.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exactly(this);
    }
  }

  /** {@code left m -> n right}. Each side is an arrow, a sequence or a plain {@code set}. */
  record Arrow(
      Bound left, Multiplicity leftMultiplicity, Multiplicity rightMultiplicity, Bound right)
      implements Bound {
    @Override
    public int arity() {
      return left.arity() + right.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.arrow(this);
    }
  }

  /**
   * A field: the first column lies in {@code owners}, and each owner's row in {@code row}, which
   * may read it.
   */
  record Rows(Variable owner, Term owners, Bound row) implements Bound {
    @Override
    public int arity() {
      return 1 + row.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rows(this);
    }
  }

  /**
   * A {@code seq} or buffer: one item for each index in a prefix of {@code indices}, which {@code
   * next} orders.
   */
  record Sequence(Term indices, Term next, Bound items) implements Bound {
    @Override
    public int arity() {
      return 1 + items.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }
}
