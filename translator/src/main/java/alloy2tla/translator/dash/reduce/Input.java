package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An environment variable, or one environment event, with the few values that it can have.
 *
 * @param event the event's atom, if it is one; its values are then absent and present
 * @param values for an event, what it adds to the relation
 */
record Input(Relation relation, Optional<Atom> event, List<Tuples> values) {
  private static final int MOST_VALUES = 64;
  private static final int MOST_TUPLES = 8;

  static Input ofEvent(Relation events, Atom event) {
    return new Input(events, Optional.of(event), List.of(Tuples.empty(1), Tuples.of(event)));
  }

  /**
   * A variable as an input, if it has few values, the same in each instance, that terms may name.
   */
  static Optional<Input> ofVariable(Declaration declaration, Constants constants) {
    Reads reads = Reads.of(declaration.bound());
    if (!reads.relations().isEmpty()) {
      return Optional.empty();
    }
    Tuples upper = constants.value(new Bounds(constants.universe()).upper(declaration.bound()));
    boolean nameable =
        upper.stream()
            .flatMap(List::stream)
            .map(atom -> constants.universe().poolOf(atom).kind())
            .noneMatch(kind -> kind == Pool.Kind.SYMMETRIC || kind == Pool.Kind.ORDERED);
    boolean scalar =
        declaration.bound() instanceof Bound.Subset subset && subset.multiplicity().max() == 1;
    if (!nameable || upper.size() > (scalar ? MOST_VALUES : MOST_TUPLES)) {
      return Optional.empty();
    }
    List<List<Atom>> tuples = List.copyOf(upper.tuples());
    Stream<Stream<List<Atom>>> subsets =
        scalar
            ? Stream.concat(Stream.of(Stream.empty()), tuples.stream().map(Stream::of))
            : IntStream.range(0, 1 << tuples.size())
                .mapToObj(
                    mask ->
                        IntStream.range(0, tuples.size())
                            .filter(i -> (mask >> i & 1) == 1)
                            .mapToObj(tuples::get));
    List<Tuples> values =
        subsets
            .map(subset -> Tuples.of(upper.arity(), subset))
            .filter(
                value ->
                    constants
                        .fold(Terms.conforms(value.asTerm(), declaration.bound()))
                        .equals(Terms.TRUE))
            .toList();
    return values.size() < 2 || values.size() > MOST_VALUES
        ? Optional.empty()
        : Optional.of(new Input(declaration.relation(), Optional.empty(), values));
  }

  boolean isEvent() {
    return event.isPresent();
  }

  String name() {
    return event.map(Atom::name).orElse(relation.name());
  }

  /** The indices of all the values. */
  Set<Integer> everything() {
    return IntStream.range(0, values.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  /** The atom that stands for this input having the value of an index. */
  Atom atom(int value) {
    return Atom.named(name() + " is " + value);
  }

  /** The atoms of some values. */
  Term atoms(Set<Integer> some) {
    return Terms.union(some.stream().sorted().map(this::atom).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Input input && name().equals(input.name());
  }

  @Override
  public int hashCode() {
    return name().hashCode();
  }
}
