package alloy2tla.translator.timeline;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** The ordered pool that stands for time, and the terms that name its atoms. */
final class Clock {
  private final Pool pool;
  private final Relation now = new Relation("(now)", "now", 1, true);
  private final Evaluator constants;
  private final Tuples forward;
  private final Tuples backward;

  /** An atom variable or one fixed atom, and so many steps on; nothing if that is out of range. */
  record Moment(Term base, int offset) {}

  Clock(Universe universe, Pool pool) {
    this.pool = pool;
    this.constants =
        new Evaluator(universe, new Instance(Map.of(), List.of(), OptionalInt.empty()));
    this.forward = constants.tuples(new Term.Successor(pool), 0);
    this.backward = constants.tuples(Terms.transpose(new Term.Successor(pool)), 0);
  }

  Pool pool() {
    return pool;
  }

  /** The variable that holds the time of a state. */
  Relation now() {
    return now;
  }

  int lastPosition() {
    return pool.size() - 1;
  }

  Term first() {
    return Terms.difference(pool, shifted(pool, 1));
  }

  Term isLast(Term time) {
    return Terms.no(shifted(time, 1));
  }

  Term shifted(Term time, int steps) {
    Term next = new Term.Successor(pool);
    if (steps == 0) {
      return time;
    }
    return steps > 0
        ? shifted(Terms.join(time, next), steps - 1)
        : shifted(Terms.join(next, time), steps + 1);
  }

  /** The positions of the atoms of a constant set of times. */
  Optional<List<Integer>> positions(Term set) {
    return value(set)
        .filter(value -> value.arity() == 1 && pool.atoms().containsAll(value.atoms()))
        .map(value -> value.atoms().stream().map(pool.atoms()::indexOf).toList());
  }

  boolean isAllTimes(Term set) {
    return positions(set).filter(all -> all.size() == pool.size()).isPresent();
  }

  /** A set as a moment. It is none if it goes both ways, since {@code last.next.prev} is empty. */
  Optional<Moment> moment(Term set) {
    Term term = Substitution.exposed(set);
    if (term instanceof Variable variable) {
      return variable.isAtom() ? Optional.of(new Moment(variable, 0)) : Optional.empty();
    }
    if (term.arity() != 1) {
      return Optional.empty();
    }
    if (term instanceof Term.Binary join && join.op() == Term.Binary.Op.JOIN) {
      boolean onLeft = join.left().arity() == 1;
      int step = onLeft ? direction(join.right()) : -direction(join.left());
      if (step != 0) {
        return moment(onLeft ? join.left() : join.right())
            .filter(from -> from.offset() * step >= 0)
            .map(from -> new Moment(from.base(), from.offset() + step));
      }
    }
    return positions(term)
        .filter(all -> all.size() == 1)
        .map(all -> new Moment(fixed(all.get(0)), 0));
  }

  /** One term for each position, so that equal times have equal bases. */
  private Term fixed(int position) {
    return position == lastPosition()
        ? Terms.difference(pool, shifted(pool, -1))
        : shifted(first(), position);
  }

  private int direction(Term relation) {
    Optional<Tuples> value = value(relation);
    if (value.equals(Optional.of(forward))) {
      return 1;
    }
    return value.equals(Optional.of(backward)) ? -1 : 0;
  }

  private Optional<Tuples> value(Term term) {
    Reads reads = Reads.of(term);
    return reads.relations().isEmpty() && reads.freeVariables().isEmpty()
        ? Optional.of(constants.tuples(term, 0))
        : Optional.empty();
  }
}
