package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads snapshots as the states of a path of a given length: a quantifier tries each position. */
final class BoundedPath extends SnapshotRewriter {
  private final int length;

  private BoundedPath(int length, Map<Term, Integer> positions, Set<Variable> variables) {
    super(positions, variables);
    this.length = length;
  }

  /**
   * A formula about the first state, with primes in the place of snapshots, if it has such a form.
   */
  static Optional<Term> read(Term formula, int length) {
    try {
      return Optional.of(
          new BoundedPath(length, Map.of(Snapshots.FIRST, 0, Snapshots.LAST, length - 1), Set.of())
              .rewrite(formula));
    } catch (Beyond e) {
      return Optional.empty();
    }
  }

  @Override
  SnapshotRewriter with(Map<Term, Integer> newPositions, Set<Variable> newVariables) {
    return new BoundedPath(length, newPositions, newVariables);
  }

  @Override
  boolean exists(int position) {
    return position < length;
  }

  @Override
  Term quantify(boolean all, Variable variable, Term range, Term body) {
    List<Term> cases = new ArrayList<>();
    for (int position = 0; position < length; position++) {
      Term inRange = member(position, range);
      if (!inRange.equals(Terms.FALSE)) {
        Term holds = bound(variable, position).rewrite(body);
        cases.add(all ? Terms.implies(inRange, holds) : Terms.and(inRange, holds));
      }
    }
    return all ? Terms.and(cases) : Terms.or(cases);
  }

  @Override
  Term isIn(int position, Term set) {
    if (set instanceof Term.Binary join) {
      boolean forwards = join.left().arity() == 1;
      Term start = forwards ? join.left() : join.right();
      Term order = forwards ? join.right() : Terms.transpose(join.left());
      return Terms.or(
          IntStream.range(0, length)
              .filter(from -> leads(order, from, position))
              .mapToObj(from -> member(from, start))
              .toList());
    }
    return Terms.truth(position(set).orElseThrow(Beyond::new) == position);
  }

  /** Whether {@code next}, or a transpose or closure of it, relates two positions. */
  private static boolean leads(Term order, int from, int to) {
    if (order.equals(Snapshots.NEXT)) {
      return to == from + 1;
    }
    if (!(order instanceof Term.Unary unary) || unary.op() == Term.Unary.Op.IDENTITY) {
      throw new Beyond();
    }
    return unary.op() == Term.Unary.Op.TRANSPOSE
        ? leads(unary.operand(), to, from)
        : from != to && leads(unary.operand(), from, from + Integer.signum(to - from));
  }

  /** A set of snapshots holds the union of what they hold, and so none holds nothing. */
  @Override
  Term at(Term snapshot, Term value) {
    boolean formula = value.sort() == Sort.FORMULA;
    Term nothing = nothing(value);
    Term whole = nothing;
    for (int position = 0; position < length; position++) {
      Term part = Terms.conditional(member(position, snapshot), later(position, value), nothing);
      whole = formula ? Terms.or(whole, part) : Terms.union(whole, part);
    }
    return whole;
  }

  @Override
  public Term temporal(Term.Temporal node) {
    throw new Beyond();
  }
}
