package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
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
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Reads snapshots as the states of a path of any length, or of the whole state graph. So {@code all
 * s: Snapshot | P[s]} is {@code always P}, and {@code s.next.v} is {@code v'}.
 *
 * <p>The last snapshot of a finite path has no successor, and temporal logic cannot name it. So a
 * quantifier that looks ahead has a form here only if the snapshots near the end do not matter to
 * it.
 */
final class OpenPath extends SnapshotRewriter {
  private static final int ENDLESS = Integer.MAX_VALUE;

  /** What the snapshots are the states of. */
  private enum Shape {
    FINITE,
    INFINITE,
    GRAPH
  }

  /**
   * Reads formulas about one chart. Each method gives a formula with no snapshots, unless it needs
   * their number or ties them in another way.
   *
   * @param clock any variable of the chart
   */
  record Reader(Relation clock, Emptiness emptiness) {
    /** On a finite path, of which the given number of snapshots are sure to exist. */
    Optional<Term> finite(Term formula, int least) {
      return read(Shape.FINITE, path -> path.fromFirst(formula, least));
    }

    Optional<Term> infinite(Term formula) {
      return read(Shape.INFINITE, path -> path.rewrite(formula));
    }

    /** In CTL. */
    Optional<Term> onGraph(Term formula) {
      return read(Shape.GRAPH, path -> path.rewrite(formula));
    }

    private Optional<Term> read(Shape shape, Function<OpenPath, Term> reading) {
      Map<Term, Integer> start = Map.of(Snapshots.FIRST, 0, Snapshots.HERE, 0);
      try {
        return Optional.of(reading.apply(new OpenPath(this, shape, ENDLESS, start, Set.of())));
      } catch (Beyond e) {
        return Optional.empty();
      }
    }
  }

  private final Reader reader;
  private final Shape shape;

  /** How many snapshots there are from now on. */
  private final int left;

  private OpenPath(
      Reader reader, Shape shape, int left, Map<Term, Integer> positions, Set<Variable> variables) {
    super(positions, variables);
    this.reader = reader;
    this.shape = shape;
    this.left = left;
  }

  @Override
  OpenPath with(Map<Term, Integer> newPositions, Set<Variable> newVariables) {
    return new OpenPath(reader, shape, left, newPositions, newVariables);
  }

  /** A formula as it reads when so many snapshots are left. */
  private Term ending(int snapshots, Term formula) {
    return new OpenPath(reader, shape, snapshots, positions, variables).rewrite(formula);
  }

  @Override
  boolean exists(int position) {
    return position < left;
  }

  /** On the graph, the successors of a snapshot are a set. */
  @Override
  OptionalInt position(Term snapshot) {
    return shape == Shape.GRAPH && snapshot instanceof Term.Binary
        ? OptionalInt.empty()
        : super.position(snapshot);
  }

  @Override
  Term quantify(boolean all, Variable variable, Term range, Term body) {
    OptionalInt fixed = position(range);
    if (fixed.isPresent()) {
      return quantifyAt(all, variable, fixed.getAsInt(), body);
    }
    Term inRange = guarded(all, Terms.in(variable, range), body);
    OptionalInt following = follows(all, variable, body);
    if (following.isPresent()) {
      return quantifyAt(all, variable, following.getAsInt(), inRange);
    }
    if (range instanceof Term.Binary union && union.op() == Term.Binary.Op.UNION) {
      return Terms.logic(
          all ? Term.Logic.Op.AND : Term.Logic.Op.OR,
          List.of(
              quantify(all, variable, union.left(), body),
              quantify(all, variable, union.right(), body)));
    }
    if (range instanceof Term.Binary join && join.op() == Term.Binary.Op.JOIN) {
      if (join.right().equals(Terms.closure(Snapshots.NEXT))) {
        return afterwards(all, join.left(), throughout(all, variable, body));
      }
      if (join.right().equals(Snapshots.NEXT)) {
        return afterwards(all, join.left(), from(variable).rewrite(body));
      }
    }
    // All the snapshots lie ahead only of the first.
    if (position(Snapshots.FIRST).isEmpty()) {
      throw new Beyond();
    }
    if (shape != Shape.GRAPH) {
      return throughout(all, variable, inRange);
    }
    Term everywhere =
        Terms.temporal(
            Term.Temporal.Op.INITIALLY,
            throughout(true, variable, all ? inRange : Terms.not(inRange)));
    return all ? everywhere : Terms.not(everywhere);
  }

  private Term quantifyAt(boolean all, Variable variable, int position, Term body) {
    return exists(position) ? bound(variable, position).rewrite(body) : Terms.truth(all);
  }

  private static Term guarded(boolean all, Term guard, Term body) {
    return all ? Terms.implies(guard, body) : Terms.and(guard, body);
  }

  /** That a formula holds in all, or some, successors of a snapshot. */
  private Term afterwards(boolean all, Term snapshot, Term formula) {
    int position = position(snapshot).orElseThrow(Beyond::new);
    if (shape == Shape.GRAPH) {
      return Terms.temporal(all ? Term.Temporal.Op.AX : Term.Temporal.Op.EX, formula);
    }
    return exists(position + 1) ? later(position + 1, formula) : Terms.truth(all);
  }

  /** That the body holds of all, or some, snapshots from now on. */
  private Term throughout(boolean all, Variable variable, Term body) {
    OpenPath each = with(Map.of(variable, 0), plus(variable));
    Term formula = each.ending(ENDLESS, body);
    if (shape == Shape.GRAPH) {
      return Terms.temporal(all ? Term.Temporal.Op.AG : Term.Temporal.Op.EF, formula);
    }
    int steps = shape == Shape.FINITE ? each.lookahead(body) : 0;
    if (IntStream.rangeClosed(1, steps)
        .anyMatch(snapshots -> !each.ending(snapshots, body).equals(Terms.truth(all)))) {
      throw new Beyond();
    }
    Term whole = guarded(all, goesOn(steps), formula);
    return all ? Terms.always(whole) : Terms.eventually(whole);
  }

  private Term fromFirst(Term formula, int least) {
    int steps = lookahead(formula);
    if (steps >= least) {
      throw new Beyond();
    }
    return Terms.and(goesOn(steps), rewrite(formula));
  }

  private Term goesOn(int steps) {
    return steps == 0 ? Terms.TRUE : Terms.reaches(steps, reader.clock());
  }

  /** The furthest position of which it matters to a formula that it exists. */
  private int lookahead(Term formula) {
    Term endless = ending(ENDLESS, formula);
    int steps = stepsIn(formula);
    while (steps > 0 && ending(steps, formula).equals(endless)) {
      steps--;
    }
    return steps;
  }

  private static int stepsIn(Term term) {
    return term.equals(Snapshots.NEXT)
        ? 1
        : Parts.of(term).stream().mapToInt(OpenPath::stepsIn).sum();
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
    if (!set.equals(Snapshots.FIRST) || shape == Shape.GRAPH) {
      throw new Beyond();
    }
    return position > 0
        ? Terms.FALSE
        : Terms.not(Terms.temporal(Term.Temporal.Op.BEFORE, Terms.TRUE));
  }

  @Override
  public Term rewrite(Term term) {
    Term result = super.rewrite(term);
    return result instanceof Term.Compare node ? reader.emptiness().fold(node) : result;
  }

  @Override
  public Term temporal(Term.Temporal node) {
    return new Term.Temporal(
        node.op(), from(Snapshots.HERE).rewrite(node.operands()), node.origin());
  }
}
