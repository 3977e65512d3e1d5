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
import alloy2tla.translator.dash.chart.Semantics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that the environment sets, with the few values that it can have: an event, a variable,
 * or some variables that an invariant ties together.
 *
 * @param event the event's atom, if it is one; its values are then absent and present
 * @param values each gives its variables their values, or says what the event adds to its relation
 */
record Input(String name, Optional<Atom> event, List<Map<Relation, Tuples>> values) {
  private static final int MOST_VALUES = 64;
  private static final int MOST_TUPLES = 8;

  static Input ofEvent(Relation events, Atom event) {
    return new Input(
        event.name(),
        Optional.of(event),
        List.of(Map.of(events, Tuples.empty(1)), Map.of(events, Tuples.of(event))));
  }

  /**
   * A variable as an input, if it has few values, the same in each instance, that terms may name.
   */
  static Optional<Input> ofVariable(Declaration declaration, Constants constants) {
    if (!Reads.of(declaration.bound()).relations().isEmpty()) {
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
    Relation relation = declaration.relation();
    return meeting(
        relation.name(),
        subsets.map(subset -> Map.of(relation, Tuples.of(upper.arity(), subset))).toList(),
        declaration.formula(),
        constants);
  }

  /** Some variables as one input, whose values are those that meet a formula of them alone. */
  static Optional<Input> tied(List<Input> parts, Term formula, Constants constants) {
    if (combinations(parts) > TooWide.MOST_CASES) {
      return Optional.empty();
    }
    List<Map<Relation, Tuples>> values = List.of(Map.of());
    for (Input part : parts) {
      values =
          values.stream()
              .flatMap(
                  earlier ->
                      part.values.stream()
                          .map(
                              own -> {
                                Map<Relation, Tuples> both = new LinkedHashMap<>(earlier);
                                both.putAll(own);
                                return both;
                              }))
              .toList();
    }
    return meeting(parts.get(0).name, values, formula, constants);
  }

  /** The number of ways to give some inputs their values. */
  static double combinations(List<Input> inputs) {
    return inputs.stream().mapToDouble(each -> each.values.size()).reduce(1, (a, b) -> a * b);
  }

  private static Optional<Input> meeting(
      String name, List<Map<Relation, Tuples>> candidates, Term formula, Constants constants) {
    List<Map<Relation, Tuples>> values =
        candidates.stream()
            .filter(value -> constants.fix(formula, value).equals(Terms.TRUE))
            .toList();
    return values.isEmpty() || values.size() > MOST_VALUES
        ? Optional.empty()
        : Optional.of(new Input(name, Optional.empty(), values));
  }

  boolean isEvent() {
    return event.isPresent();
  }

  /**
   * Whether the test for the end of a big step reads its value in that big step, and not in the
   * next snapshot.
   */
  boolean endsStepsByOldValue(Semantics semantics) {
    return isEvent() || semantics == Semantics.CLASSIC;
  }

  Set<Relation> relations() {
    return values.get(0).keySet();
  }

  /** The indices of all the values. */
  Set<Integer> everything() {
    return IntStream.range(0, values.size()).boxed().collect(Collectors.toCollection(TreeSet::new));
  }

  /** The indices of the values other than some. */
  Set<Integer> except(Set<Integer> some) {
    Set<Integer> others = everything();
    others.removeAll(some);
    return others;
  }

  /** The atom that stands for this input having the value of an index. */
  Atom atom(int value) {
    return Atom.named(name + " is " + value);
  }

  /** The atoms of some values. */
  Term atoms(Set<Integer> some) {
    return Terms.union(some.stream().sorted().map(this::atom).toList());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Input input && name.equals(input.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }
}
