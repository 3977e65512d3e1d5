package alloy2tla.translator.core;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The value of a relation. Tuples keep the order in which they were given. */
public record Tuples(int arity, Set<List<Atom>> tuples) {
  public Tuples {
    tuples = Collections.unmodifiableSet(new LinkedHashSet<>(tuples));
  }

  public static Tuples empty(int arity) {
    return new Tuples(arity, Set.of());
  }

  public static Tuples of(int arity, Stream<List<Atom>> tuples) {
    Set<List<Atom>> distinct = new LinkedHashSet<>();
    tuples.forEachOrdered(distinct::add);
    return new Tuples(arity, distinct);
  }

  public static Tuples of(Atom atom) {
    return new Tuples(1, Set.of(List.of(atom)));
  }

  public static Tuples ofAtoms(Collection<Atom> atoms) {
    return of(1, atoms.stream().map(List::of));
  }

  public int size() {
    return tuples.size();
  }

  public boolean isEmpty() {
    return tuples.isEmpty();
  }

  public Stream<List<Atom>> stream() {
    return tuples.stream();
  }

  /** The atoms of the first column. */
  public List<Atom> atoms() {
    return stream().map(tuple -> tuple.get(0)).distinct().toList();
  }

  /** A constant term with this value. */
  public Term asTerm() {
    return isEmpty() ? new Term.Empty(arity) : Terms.union(stream().map(Terms::product).toList());
  }

  @Override
  public String toString() {
    return stream()
        .map(tuple -> tuple.stream().map(Atom::toString).collect(Collectors.joining("->")))
        .collect(Collectors.joining(", ", "{", "}"));
  }
}
