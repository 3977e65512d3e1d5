package alloy2tla.translator.plan.known;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import java.util.IdentityHashMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Counts the atoms of a set that is built from orders alone, such as {@code first} or {@code
 * nextRing[p]}, by working it out for every value of its variable. The .cfg may give an ordered
 * pool another size, so other sizes are tried too.
 */
final class OrderedSets {
  /** Larger ranges are not worth the time. */
  private static final int MOST_VALUES = 64;

  /** A set that is empty in some short order is so in the shortest, or at one of these sizes. */
  private static final int SHORT = 4;

  private final Universe universe;
  private final IdentityHashMap<Term, Optional<IntSummaryStatistics>> sizes =
      new IdentityHashMap<>();

  OrderedSets(Universe universe) {
    this.universe = universe;
  }

  /** The least and the most atoms that a set can have, if it is such a set. */
  Optional<IntSummaryStatistics> size(Term set, Context context) {
    Set<Term> leaves = context.vocabulary().leaves(set);
    if (set.arity() != 1
        || leaves.size() > 1
        || !leaves.stream()
            .allMatch(
                leaf ->
                    leaf instanceof Variable variable
                        && variable.isAtom()
                        && context.boundOf(leaf).isPresent())) {
      return Optional.empty();
    }
    return sizes.computeIfAbsent(
        set,
        key ->
            Parts.any(set, Term.Successor.class::isInstance)
                ? count(set, leaves, context)
                : Optional.empty());
  }

  private Optional<IntSummaryStatistics> count(Term set, Set<Term> leaves, Context context) {
    Optional<Variable> variable = leaves.stream().map(Variable.class::cast).findFirst();
    Set<Pool> range =
        variable.map(each -> Set.copyOf(new Inclusion(context).pools(each))).orElse(Set.of());
    int values = range.stream().mapToInt(Pool::size).sum();
    if (variable.isPresent() && (values == 0 || values > MOST_VALUES)) {
      return Optional.empty();
    }
    IntSummaryStatistics all = count(set, variable, range, UnaryOperator.identity());
    for (Pool pool : universe.pools()) {
      if (pool.kind() == Pool.Kind.ORDERED
          && pool.size() > 1
          && Parts.any(set, new Term.Successor(pool)::equals)) {
        IntStream.concat(IntStream.rangeClosed(2, SHORT), IntStream.of(pool.size() + 2))
            .mapToObj(size -> resized(pool, size))
            .forEach(
                other ->
                    all.combine(
                        count(set, variable, range, each -> each.equals(pool) ? other : each)));
      }
    }
    return Optional.of(all);
  }

  private IntSummaryStatistics count(
      Term set, Optional<Variable> variable, Set<Pool> range, UnaryOperator<Pool> change) {
    Universe changed =
        new Universe(universe.pools().stream().map(change).toList(), universe.bitWidth());
    Term moved =
        new DeepRewriter() {
          @Override
          public Term pool(Pool node) {
            return change.apply(node);
          }

          @Override
          public Term successor(Term.Successor node) {
            return new Term.Successor(change.apply(node.pool()));
          }
        }.rewrite(set);
    Evaluator evaluator =
        new Evaluator(changed, new Instance(Map.of(), List.of(), OptionalInt.empty()));
    return variable
        .map(
            leaf ->
                range.stream()
                    .flatMap(pool -> change.apply(pool).atoms().stream())
                    .map(atom -> Algebra.substitute(moved, leaf, atom)))
        .orElseGet(() -> Stream.of(moved))
        .mapToInt(each -> evaluator.tuples(each, 0).size())
        .summaryStatistics();
  }

  private static Pool resized(Pool pool, int size) {
    return new Pool(
        pool.name(),
        pool.signature(),
        pool.kind(),
        IntStream.range(0, size)
            .mapToObj(i -> i < pool.size() ? pool.atoms().get(i) : Atom.named(pool + "$$" + i))
            .toList());
  }
}
