package alloy2tla.translator.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constant set of atoms. The pools of a universe are disjoint, and hold all its atoms.
 *
 * @param name what the TLA+ calls it: {@code Book_set}, or {@code Book} if it is the signature
 * @param signature the name of the signature whose scope gave these atoms
 */
public record Pool(String name, String signature, Kind kind, List<Atom> atoms) implements Term {
  /** What tells the atoms of a pool apart. */
  public enum Kind {
    /** Nothing: no term names one of them, so any renaming maps solutions to solutions. */
    SYMMETRIC,
    /** Only {@link Term.Successor}: no term names one of them. */
    ORDERED,
    /** Terms may name them: {@code one} signatures, enums, states. They may have an order too. */
    NAMED,
    /** All the integers of the bit width, rising. */
    INTEGERS,
    STRINGS
  }

  public Pool {
    atoms = List.copyOf(atoms);
  }

  /** The same atoms in a pool whose atoms terms may name. */
  public Pool named() {
    return kind == Kind.SYMMETRIC || kind == Kind.ORDERED
        ? new Pool(name, signature, Kind.NAMED, atoms)
        : this;
  }

  public int size() {
    return atoms.size();
  }

  @Override
  public int arity() {
    return 1;
  }

  @Override
  public <R> R accept(TermVisitor<R> visitor) {
    return visitor.pool(this);
  }

  @Override
  public String toString() {
    return name;
  }

  /** Names are unique in a universe, and far cheaper to hash than the atoms. */
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pool pool
        && name.equals(pool.name)
        && kind == pool.kind
        && atoms.equals(pool.atoms);
  }
}
