package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Reads snapshots as the states of a path of any length, or of the whole state graph. So {@code all
 * s: Snapshot | P[s]} is {@code always P}, and {@code s.next.v} is {@code v'}.
 */
final class OpenPath extends SnapshotRewriter {
  private final boolean branching;

  private OpenPath(boolean branching, Map<Term, Integer> positions, Set<Variable> variables) {
    super(positions, variables);
    this.branching = branching;
  }

  /**
   * A formula with no snapshots, unless it needs their number or ties them in another way.
   *
   * @param branching whether a quantifier is to range over the graph, in CTL
   */
  static Optional<Term> read(Term formula, boolean branching) {
    try {
      return Optional.of(
          new OpenPath(branching, Map.of(Snapshots.FIRST, 0, Snapshots.HERE, 0), Set.of())
              .rewrite(formula));
    } catch (Beyond e) {
      return Optional.empty();
    }
  }

  @Override
  SnapshotRewriter with(Map<Term, Integer> newPositions, Set<Variable> newVariables) {
    return new OpenPath(branching, newPositions, newVariables);
  }

  @Override
  Term quantify(boolean all, Variable variable, Term range, Term body) {
    OptionalInt fixed = position(range);
    if (fixed.isPresent()) {
      return bound(variable, fixed.getAsInt()).rewrite(body);
    }
    OptionalInt following = follows(all, variable, body);
    if (following.isPresent()) {
      return bound(variable, following.getAsInt())
          .rewrite(guarded(all, Terms.in(variable, range), body));
    }
    if (range instanceof Term.Binary union && union.op() == Term.Binary.Op.UNION) {
      return Terms.logic(
          all ? Term.Logic.Op.AND : Term.Logic.Op.OR,
          List.of(
              quantify(all, variable, union.left(), body),
              quantify(all, variable, union.right(), body)));
    }
    if (range instanceof Term.Binary join
        && join.op() == Term.Binary.Op.JOIN
        && join.right().equals(Terms.closure(Snapshots.NEXT))) {
      Term onwards = throughout(all, from(variable).rewrite(body));
      return branching
          ? at(
              join.left(), Terms.temporal(all ? Term.Temporal.Op.AX : Term.Temporal.Op.EX, onwards))
          : at(join.left(), Terms.primed(onwards));
    }
    // All the snapshots lie ahead only of the first.
    if (position(Snapshots.FIRST).isEmpty()) {
      throw new Beyond();
    }
    Term formula = from(variable).rewrite(guarded(all, Terms.in(variable, range), body));
    if (!branching) {
      return throughout(all, formula);
    }
    Term everywhere =
        Terms.temporal(
            Term.Temporal.Op.INITIALLY, throughout(true, all ? formula : Terms.not(formula)));
    return all ? everywhere : Terms.not(everywhere);
  }

  private static Term guarded(boolean all, Term guard, Term body) {
    return all ? Terms.implies(guard, body) : Terms.and(guard, body);
  }

  private Term throughout(boolean all, Term formula) {
    if (branching) {
      return Terms.temporal(all ? Term.Temporal.Op.AG : Term.Temporal.Op.EF, formula);
    }
    return all ? Terms.always(formula) : Terms.eventually(formula);
  }

  /** The position of a variable that matters only where it is the successor of a known snapshot. */
  private OptionalInt follows(boolean all, Variable variable, Term body) {
    List<Term> links = new ArrayList<>();
    Term without =
        new Rewriter() {
          @Override
          public Term compare(Term.Compare node) {
            Term other =
                node.left().equals(variable)
                    ? node.right()
                    : node.op() == Term.Compare.Op.EQUAL && node.right().equals(variable)
                        ? node.left()
                        : variable;
            if (position(other).isEmpty() || (!links.isEmpty() && !links.contains(other))) {
              return node;
            }
            links.add(other);
            return Terms.FALSE;
          }
        }.rewrite(body);
    return !links.isEmpty() && without.equals(Terms.truth(all))
        ? position(links.get(0))
        : OptionalInt.empty();
  }

  @Override
  Term isIn(int position, Term set) {
    OptionalInt other = position(set);
    if (other.isPresent()) {
      return Terms.truth(other.getAsInt() == position);
    }
    if (!set.equals(Snapshots.FIRST) || branching) {
      throw new Beyond();
    }
    return position > 0
        ? Terms.FALSE
        : Terms.not(Terms.temporal(Term.Temporal.Op.BEFORE, Terms.TRUE));
  }

  @Override
  public Term temporal(Term.Temporal node) {
    return new Term.Temporal(
        node.op(), from(Snapshots.HERE).rewrite(node.operands()), node.origin());
  }
}
