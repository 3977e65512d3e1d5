package alloy2tla.translator.emit;

import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The planner works out whether a set that is built from an order alone has at least or at most one
 * atom: {@code first.next.next} has one if the pool has three. This tries such a set at other sizes
 * of the pool, and assumes away those at which the conclusion fails.
 */
final class OrderedSets {
  /** Each size up to this is tried. A larger one is taken to behave as this does. */
  private static final int SMALL = 10;

  /** How many sizes beyond the pool's own are tried. */
  private static final int BEYOND = 3;

  /** The planner draws no conclusion about a larger pool. */
  private static final int LARGEST = 64;

  private final Universe universe;
  private final Vocabulary vocabulary;
  private final Assumptions assumptions;
  private final Set<Term> seen = new HashSet<>();

  OrderedSets(Universe universe, Vocabulary vocabulary, Assumptions assumptions) {
    this.universe = universe;
    this.vocabulary = vocabulary;
    this.assumptions = assumptions;
  }

  /** Adds the assumptions for a term, if it is such a set. */
  void note(Term set) {
    if (vocabulary.lengths().isEmpty()
        || set.sort() != Sort.RELATION
        || set.arity() != 1
        || !seen.add(set)) {
      return;
    }
    Reads reads = Reads.of(set);
    List<Variable> variables = List.copyOf(reads.freeVariables());
    if (!reads.relations().isEmpty()
        || reads.hasPrime()
        || variables.size() > 1
        || variables.stream().anyMatch(each -> each.sort() != Sort.RELATION || each.arity() != 1)) {
      return;
    }
    vocabulary
        .lengths()
        .forEach(
            (pool, length) -> {
              if ((pool.size() <= LARGEST || variables.isEmpty())
                  && Parts.any(set, new Term.Successor(pool)::equals)) {
                limit(length, pool.size(), size -> sizes(set, variables, pool, size));
              }
            });
  }

  private void limit(Tla length, int own, IntFunction<IntSummaryStatistics> sizes) {
    IntSummaryStatistics known = sizes.apply(own);
    if (known.getMin() == 0 && known.getMax() > 1) {
      return;
    }
    IntPredicate fails =
        size -> {
          IntSummaryStatistics other = sizes.apply(size);
          return (known.getMin() > 0 && other.getMin() == 0)
              || (known.getMax() <= 1 && other.getMax() > 1);
        };
    int below = IntStream.range(2, Math.min(own, SMALL + 1)).filter(fails).max().orElse(1);
    int above =
        IntStream.rangeClosed(own + 1, Math.max(SMALL, own + BEYOND))
            .filter(fails)
            .findFirst()
            .orElse(Assumptions.ANY);
    assumptions.within(length, below == SMALL ? own : below + 1, above - 1);
  }

  /** The sizes of a set, for each atom that its variable may be, where a pool has another size. */
  private IntSummaryStatistics sizes(Term set, List<Variable> variables, Pool pool, int size) {
    Pool resized =
        new Pool(
            pool.name(),
            pool.signature(),
            pool.kind(),
            IntStream.range(0, size)
                .mapToObj(i -> i < pool.size() ? pool.atoms().get(i) : Atom.named(pool + "$$" + i))
                .toList());
    Term moved =
        new DeepRewriter() {
          @Override
          public Term pool(Pool node) {
            return node.equals(pool) ? resized : node;
          }

          @Override
          public Term successor(Term.Successor node) {
            return node.pool().equals(pool) ? new Term.Successor(resized) : node;
          }

          @Override
          public Term atom(Atom node) {
            return pool.atoms().indexOf(node) >= size ? Terms.NONE : node;
          }
        }.rewrite(set);
    Evaluator evaluator =
        new Evaluator(
            new Universe(
                universe.pools().stream().map(each -> each.equals(pool) ? resized : each).toList(),
                universe.bitWidth()),
            new Instance(Map.of(), List.of(), OptionalInt.empty()));
    Stream<Term> values =
        variables.isEmpty()
            ? Stream.of(moved)
            : resized.atoms().stream()
                .map(atom -> Substitution.apply(moved, Map.of(variables.get(0), atom)));
    return values.mapToInt(each -> evaluator.tuples(each, 0).size()).summaryStatistics();
  }
}
