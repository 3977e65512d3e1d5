package alloy2tla.translator.plan;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Parts;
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

/**
 * Counts the atoms of a set that is built from orders alone, such as {@code first} or {@code
 * nextRing[p]}, by working it out for every value of its variable.
 */
final class Ranks {
  /** Larger ranges are not worth the time. */
  private static final int MOST_VALUES = 64;

  private final Evaluator evaluator;
  private final IdentityHashMap<Term, Optional<IntSummaryStatistics>> sizes =
      new IdentityHashMap<>();

  Ranks(Universe universe) {
    this.evaluator =
        new Evaluator(universe, new Instance(Map.of(), List.of(), OptionalInt.empty()));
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
    List<Term> instances = List.of(set);
    for (Term leaf : leaves) {
      List<Atom> atoms =
          new Inclusion(context)
              .pools(leaf).stream().flatMap(pool -> pool.atoms().stream()).toList();
      if (atoms.isEmpty() || atoms.size() > MOST_VALUES) {
        return Optional.empty();
      }
      instances =
          atoms.stream().map(atom -> Algebra.substitute(set, (Variable) leaf, atom)).toList();
    }
    return Optional.of(
        instances.stream().mapToInt(each -> evaluator.tuples(each, 0).size()).summaryStatistics());
  }
}
