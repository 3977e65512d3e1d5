package alloy2tla.translator.emit.layout;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Term;
import java.util.List;

/**
 * How a TLA+ value stands for a relation. Under one layout, each relation has at most one value, so
 * states are equal exactly when their relations are.
 */
public sealed interface Layout {
  int arity();

  <R> R accept(Visitor<R> visitor);

  /** One case for each layout. */
  interface Visitor<R> {
    R flag(Flag layout);

    R scalar(Scalar layout);

    R table(Table layout);

    R owned(Owned layout);

    R rows(Rows layout);

    R sequence(Sequence layout);
  }

  /** A Boolean: whether the tuple with no columns is there. It ends an {@link Owned}. */
  record Flag() implements Layout {
    @Override
    public int arity() {
      return 0;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.flag(this);
    }
  }

  /** One atom; if it is optional, a model value that is no atom stands for the empty set. */
  record Scalar(boolean optional) implements Layout {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.scalar(this);
    }
  }

  /** A set of atoms, or of tuples if there are several columns. */
  record Table(int arity) implements Layout {
    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.table(this);
    }
  }

  /** The row of the one atom that the first column can hold, as in a field of a {@code one sig}. */
  record Owned(Atom owner, Layout row) implements Layout {
    @Override
    public int arity() {
      return 1 + row.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.owned(this);
    }
  }

  /** A function from each atom of a set, which no step changes, to its row. */
  record Rows(Term domain, Layout row) implements Layout {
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
   * A TLA+ sequence of atoms, for a {@code seq} or buffer.
   *
   * @param indices the constant set of the indices that it may use
   * @param order those indices, rising
   */
  record Sequence(Term indices, List<Atom> order) implements Layout {
    public Sequence {
      order = List.copyOf(order);
    }

    @Override
    public int arity() {
      return 2;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequence(this);
    }
  }
}
