package alloy2tla.translator.plan.form;

import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Variable;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The values of a choice: a set of relations of one arity. */
public sealed interface Domain {
  int arity();

  <R> R accept(Visitor<R> visitor);

  /** The terms that it is made of. */
  default Stream<Term> terms() {
    return accept(new DomainTerms());
  }

  /** One case for each kind of domain. */
  interface Visitor<R> {
    R atoms(Atoms domain);

    R exactly(Exactly domain);

    R subsets(Subsets domain);

    R prefixes(Prefixes domain);

    R rows(Rows domain);

    R sequences(Sequences domain);

    R filtered(Filtered domain);

    R conditional(Conditional domain);

    R union(Union domain);

    R over(Over domain);
  }

  /** Each atom of a set, alone. */
  record Atoms(Term set) implements Domain {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.atoms(this);
    }
  }

  /** One value. */
  record Exactly(Term value) implements Domain {
    @Override
    public int arity() {
      return value.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.exactly(this);
    }
  }

  /**
   * The relations that hold {@code lower}, lie in {@code upper} and have from min to max tuples;
   * none if {@code lower} is not in {@code upper}. The max may be {@link Term.Size#UNBOUNDED}.
   */
  record Subsets(Term lower, Term upper, int min, int max) implements Domain {
    @Override
    public int arity() {
      return upper.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.subsets(this);
    }
  }

  /**
   * One subset of a set for each size from min to max: its first atoms. They are first by {@link
   * Term.Successor} if the pool is ordered, and in any fixed order if it is symmetric.
   */
  record Prefixes(Pool pool, Term set, int min, int max) implements Domain {
    @Override
    public int arity() {
      return 1;
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.prefixes(this);
    }
  }

  /**
   * The relations with a row for each owner, and no other, from a domain that may read it.
   *
   * @param values atoms of which each row holds at most one, if a search may leave out the
   *     relations that only rename them
   */
  record Rows(Variable owner, Term owners, Domain row, Optional<Interchangeable> values)
      implements Domain {
    public Rows(Variable owner, Term owners, Domain row) {
      this(owner, owners, row, Optional.empty());
    }

    @Override
    public int arity() {
      return 1 + row.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.rows(this);
    }
  }

  /** A set of atoms of a symmetric pool that no choice so far tells apart. */
  record Interchangeable(Pool pool, Term atoms) {}

  /** The relations with one tuple of {@code items} for each index in a prefix of the indices. */
  record Sequences(Term indices, Term next, Term items) implements Domain {
    @Override
    public int arity() {
      return 1 + items.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.sequences(this);
    }
  }

  /** The values of a domain that meet a condition, which reads each as {@code value}. */
  record Filtered(Variable value, Domain domain, Term condition) implements Domain {
    @Override
    public int arity() {
      return domain.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.filtered(this);
    }
  }

  /** One of two domains. */
  record Conditional(Term condition, Domain then, Domain otherwise) implements Domain {
    @Override
    public int arity() {
      return then.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.conditional(this);
    }
  }

  /** The values of any of the domains; no value if there are none. */
  record Union(int arity, List<Domain> parts) implements Domain {
    public Union {
      parts = List.copyOf(parts);
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.union(this);
    }
  }

  /** The values of {@code body} for any value of a variable in {@code range}. */
  record Over(Variable variable, Domain range, Domain body) implements Domain {
    @Override
    public int arity() {
      return body.arity();
    }

    @Override
    public <R> R accept(Visitor<R> visitor) {
      return visitor.over(this);
    }
  }
}
