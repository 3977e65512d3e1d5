package alloy2tla.translator.ground;

import alloy2tla.sat.circuit.Circuit;
import alloy2tla.sat.circuit.Counts;
import alloy2tla.sat.circuit.Literals;
import alloy2tla.sat.circuit.TooLargeException;
import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Bounds;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Instantiates quantifiers. Most are spelt out, one instance for each value of their variables. One
 * that asks for a witness, and has very many values, gets cells for that witness instead.
 */
final class Quantifiers {
  /** The most instances that are better spelt out than chosen: each can be ruled out by itself. */
  private static final double MAX_INSTANCES = 300;

  /** The most tuples of a relation whose subsets are all spelt out. */
  private static final int MAX_ENUMERATED = 12;

  private final Instantiator terms;
  private final Circuit circuit;
  private final Unknowns unknowns;
  private final Bounds bounds;
  private final IdentityHashMap<Binding, Range> ranges = new IdentityHashMap<>();

  Quantifiers(Instantiator terms, Circuit circuit, Unknowns unknowns, Bounds bounds) {
    this.terms = terms;
    this.circuit = circuit;
    this.unknowns = unknowns;
    this.bounds = bounds;
  }

  int condition(Term.Quantified node, Polarity polarity) {
    return switch (node.op()) {
      case SOME ->
          exists(node.bindings(), 1, polarity, () -> terms.condition(node.body(), polarity));
      case ALL ->
          -exists(
              node.bindings(),
              1,
              polarity.opposite(),
              () -> -terms.condition(node.body(), polarity));
      case NO ->
          -exists(
              node.bindings(),
              1,
              polarity.opposite(),
              () -> terms.condition(node.body(), polarity.opposite()));
      case ONE -> new Counts(circuit).between(instances(node), 1, 1);
      case LONE -> new Counts(circuit).between(instances(node), 0, 1);
    };
  }

  /** Binds the variables to each of their values in turn, and passes on the condition for it. */
  void forEach(List<Binding> bindings, IntConsumer action) {
    if (bindings.isEmpty()) {
      action.accept(Circuit.TRUE);
      return;
    }
    Binding first = bindings.get(0);
    for (Table value : values(first)) {
      terms.with(
          first.variable(),
          value,
          () -> {
            int guard = guard(first, value);
            if (guard != Circuit.FALSE) {
              forEach(Lists.tail(bindings), rest -> action.accept(circuit.and(guard, rest)));
            }
            return guard;
          });
    }
  }

  private int[] instances(Term.Quantified node) {
    IntStream.Builder each = IntStream.builder();
    forEach(
        node.bindings(),
        guard -> each.add(circuit.and(guard, terms.condition(node.body(), Polarity.BOTH))));
    return each.build().toArray();
  }

  /**
   * Some values of the variables meet the body.
   *
   * @param outer the number of instances that the variables before these have made
   */
  private int exists(List<Binding> bindings, double outer, Polarity polarity, IntSupplier body) {
    if (bindings.isEmpty()) {
      return body.getAsInt();
    }
    Binding first = bindings.get(0);
    List<Binding> rest = Lists.tail(bindings);
    Table upper = terms.table(range(first).upper());
    // New cells are sound only here: the search may set them as it likes, to make this true.
    boolean witness =
        polarity == Polarity.POSITIVE
            && !(first.bound() instanceof Bound.Exactly)
            && (!first.variable().isAtom()
                || outer * Math.pow(upper.size(), bindings.size()) > MAX_INSTANCES);
    List<Table> values = witness ? List.of(unknowns.within(upper, first.bound())) : values(first);
    Literals ways = new Literals();
    for (Table value : values) {
      int way =
          terms.with(
              first.variable(),
              value,
              () -> {
                int guard =
                    witness
                        ? terms.condition(range(first).test(), Polarity.BOTH)
                        : guard(first, value);
                return guard == Circuit.FALSE
                    ? guard
                    : circuit.and(guard, exists(rest, outer * values.size(), polarity, body));
              });
      if (way == Circuit.TRUE) {
        return way;
      }
      ways.add(way);
    }
    return circuit.or(ways);
  }

  /** The condition on which a variable's present value lies within its bound. */
  private int guard(Binding binding, Table value) {
    if (binding.bound().isAtom()) {
      return terms.table(range(binding).upper()).holds(value.tuple(0));
    }
    return terms.condition(range(binding).test(), Polarity.BOTH);
  }

  /** Distinct values, among which are all that the bound allows. */
  private List<Table> values(Binding binding) {
    Table upper = terms.table(range(binding).upper());
    if (binding.bound() instanceof Bound.Exactly) {
      return List.of(upper);
    }
    List<Table> values = new ArrayList<>();
    if (binding.bound() instanceof Bound.Subset subset && subset.multiplicity().max() == 1) {
      if (subset.multiplicity().min() == 0) {
        values.add(Table.empty(upper.arity()));
      }
      for (int i = 0; i < upper.size(); i++) {
        values.add(Table.of(upper.arity(), upper.tuple(i)));
      }
      return values;
    }
    if (upper.size() > MAX_ENUMERATED) {
      throw new TooLargeException(
          "the quantifier over " + binding.variable() + " ranges over too many relations");
    }
    for (int mask = 0; mask < 1 << upper.size(); mask++) {
      int members = mask;
      values.add(
          upper.map(
              (tuple, unused) ->
                  (members >> upper.from(tuple) & 1) == 1 ? Circuit.TRUE : Circuit.FALSE));
    }
    return values;
  }

  private Range range(Binding binding) {
    return ranges.computeIfAbsent(
        binding,
        key -> new Range(bounds.upper(key.bound()), Terms.conforms(key.variable(), key.bound())));
  }

  /** A binding's terms, made once so that their values are remembered. */
  private record Range(Term upper, Term test) {}
}
