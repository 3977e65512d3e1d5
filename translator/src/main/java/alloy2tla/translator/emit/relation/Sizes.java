package alloy2tla.translator.emit.relation;

import alloy2tla.templates.Integers;
import alloy2tla.templates.Library;
import alloy2tla.templates.Logic;
import alloy2tla.templates.Operator;
import alloy2tla.templates.Sets;
import alloy2tla.templates.Tla;
import alloy2tla.translator.core.Term;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The number of tuples of a relation, without wrapping. */
public final class Sizes {
  private Sizes() {}

  /** Whether a relation has from min to max tuples. */
  public static Tla between(Rel relation, int min, int max) {
    if (min > max || max < 0) {
      return Logic.FALSE;
    }
    if (max == 0) {
      return relation.none();
    }
    if (min <= 1 && (max == Term.Size.UNBOUNDED || relation instanceof Single)) {
      return min == 1 ? relation.some() : Logic.TRUE;
    }
    if (max == 1 && relation.singles().isPresent()) {
      return Logic.and(min == 1 ? relation.some() : Logic.TRUE, agree(relation.singles().get()));
    }
    Tla count = count(relation);
    if (count instanceof Tla.Int known) {
      return Logic.truth(min <= known.value() && known.value() <= max);
    }
    if (min == max || min <= 0) {
      return (min == max ? Operator.EQUAL : Operator.AT_MOST).of(count, Integers.of(max));
    }
    return max == Term.Size.UNBOUNDED
        ? Operator.AT_LEAST.of(count, Integers.of(min))
        : Sets.in(count, Integers.interval(min, max));
  }

  public static Tla count(Rel relation) {
    Optional<BitSet> fixed = relation.constant().filter(relation.kind().vocabulary()::isFixed);
    if (fixed.isPresent() || relation.isEmpty()) {
      return Integers.of(fixed.map(BitSet::cardinality).orElse(0));
    }
    if (relation.size().isPresent()) {
      return relation.size().get();
    }
    Loop loop = relation.distinctLoop("");
    if (loop.clauses().stream().allMatch(Loop.Clause::isGuard)) {
      return Logic.choose(loop.exists(Logic.TRUE), Integers.of(1), Integers.of(0));
    }
    return Library.CARDINALITY.of(loop.turns());
  }

  /** The most tuples that a relation can have at this scope. */
  public static long most(Rel relation) {
    double most =
        free(relation)
            .mapToDouble(kind -> kind.vocabulary().size(kind.atoms()))
            .reduce(1, (a, b) -> a * b);
    return (long) Math.min(most, Integer.MAX_VALUE);
  }

  /** The same at any scope, in terms of the constants. */
  public static Tla limit(Rel relation) {
    return free(relation)
        .map(kind -> kind.vocabulary().most(kind.atoms()))
        .reduce(Integers::times)
        .orElse(Integers.of(1));
  }

  /** The columns that a loop binds. Each other is a function of these. */
  private static Stream<Kind> free(Rel relation) {
    Loop loop = relation.distinctLoop("");
    Set<Tla> names = new HashSet<>();
    loop.clauses().forEach(clause -> names.addAll(clause.names()));
    return loop.tuple().stream().filter(item -> names.remove(item.value())).map(Item::kind);
  }

  /** Whether those of some atoms that are there are all one. */
  private static Tla agree(List<Single> atoms) {
    List<Tla> pairs = new ArrayList<>();
    for (int i = 0; i < atoms.size(); i++) {
      for (Single other : atoms.subList(i + 1, atoms.size())) {
        pairs.add(
            Logic.implies(
                Logic.and(atoms.get(i).guard(), other.guard()),
                atoms.get(i).item().equalTo(other.item())));
      }
    }
    return Logic.and(pairs);
  }
}
