package alloy2tla.translator.logic;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.UnsupportedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The finite traces of a given length, as a static problem with a copy of each variable relation
 * for each state. A future operator ranges over the states from which its operands can be read
 * without passing the last one.
 */
public final class Unrolling {
  private final Heading heading;
  private final Universe universe;
  private final List<Declaration> declarations;
  private final List<Position> positions;

  /**
   * @param declarations those that each state meets; no bound may read beyond its own state
   */
  public Unrolling(Heading heading, Universe universe, List<Declaration> declarations, int states) {
    this.heading = heading;
    this.universe = universe;
    this.declarations = List.copyOf(declarations);
    this.positions = IntStream.range(0, states).mapToObj(Position::new).toList();
  }

  /**
   * The static problem whose solutions are the traces that meet some constraints.
   *
   * @param first what holds in the first state, as the goal does
   * @param throughout state formulas that hold in every state
   * @throws UnsupportedException if a prime reads beyond the last state
   */
  public Problem problem(List<Constraint> first, List<Constraint> throughout, Term goal) {
    // A bound reads only what is declared before it, and a static one may read a variable.
    List<Declaration> copies = new ArrayList<>();
    List<Constraint> facts = new ArrayList<>();
    for (Position position : positions) {
      for (Declaration each : declarations) {
        if (each.relation().variable()) {
          copies.add(
              new Declaration(
                  position.relation(each.relation()),
                  position.rewrite(each.bound()),
                  Declaration.Role.DATA,
                  each.span()));
        } else if (position.index == 0) {
          copies.add(each.withBound(position.rewrite(each.bound())));
        } else if (!Reads.of(each.bound()).isStatic()) {
          facts.add(
              new Constraint(
                  "", Constraint.Kind.STRUCTURE, position.rewrite(each.formula()), each.span()));
        }
      }
      throughout.forEach(each -> facts.add(each.withFormula(position.rewrite(each.formula()))));
    }
    first.forEach(each -> facts.add(each.withFormula(at(0, each.formula()))));
    return new Problem(
        heading,
        universe,
        copies,
        facts,
        at(0, goal),
        Problem.Semantics.STATIC,
        List.of(),
        List.of());
  }

  /** A {@link #problem}, for the traces that start with a given one. No pool may be symmetric. */
  public Problem startingWith(Instance prefix, Problem unrolled) {
    Map<Relation, Tuples> known = new HashMap<>(prefix.config());
    for (int index = 0; index < prefix.states().size(); index++) {
      Position position = positions.get(index);
      prefix
          .states()
          .get(index)
          .forEach((each, value) -> known.put(position.relation(each), value));
    }
    return unrolled.withDeclarations(
        unrolled.declarations().stream()
            .map(
                each -> {
                  Tuples value = known.get(each.relation());
                  return value == null ? each : each.withBound(new Bound.Exactly(value.asTerm()));
                })
            .toList());
  }

  /** The trace that a solution of {@link #problem} stands for, with the solution's witnesses. */
  public Instance trace(Instance solution) {
    Map<Relation, Tuples> config = new LinkedHashMap<>(solution.config());
    List<Map<Relation, Tuples>> states = new ArrayList<>();
    for (Position position : positions) {
      Map<Relation, Tuples> state = new LinkedHashMap<>();
      for (Declaration each : declarations) {
        if (each.relation().variable()) {
          Relation copy = position.relation(each.relation());
          state.put(each.relation(), solution.value(copy, 0));
          config.remove(copy);
        }
      }
      states.add(state);
    }
    return new Instance(config, states, OptionalInt.empty());
  }

  private Term at(int index, Term term) {
    return positions.get(index).rewrite(term);
  }

  /** Reads terms in one state. */
  private final class Position extends DeepRewriter {
    private final int index;

    Position(int index) {
      this.index = index;
    }

    @Override
    public Relation relation(Relation node) {
      return node.variable()
          ? new Relation(
              node.name() + "@" + index, node.shortName() + "_" + index, node.arity(), false)
          : node;
    }

    @Override
    public Term primed(Term.Primed node) {
      if (index + 1 < positions.size()) {
        return at(index + 1, node.operand());
      }
      if (Reads.of(node.operand()).isStatic()) {
        return rewrite(node.operand());
      }
      throw new UnsupportedException(
          "a prime that reads beyond the last state", node.origin().span().or(heading.span()));
    }

    @Override
    public Term call(Term.Call node) {
      return movesAliases(node.definition().reads())
          ? rewrite(Substitution.unfold(node))
          : super.call(node);
    }

    @Override
    public Term let(Term.Let node) {
      return movesAliases(Reads.of(node.body()))
          ? rewrite(Substitution.unfold(node))
          : super.let(node);
    }

    /** An argument stands for its text, so the body may read it in another state. */
    private boolean movesAliases(Reads body) {
      return body.hasPrime() || body.isTemporal();
    }

    @Override
    public Term temporal(Term.Temporal node) {
      Term first = node.operands().get(0);
      Term last = Lists.last(node.operands());
      return switch (node.op()) {
        case ALWAYS -> Terms.and(future(node).mapToObj(later -> at(later, first)).toList());
        case EVENTUALLY -> Terms.or(future(node).mapToObj(later -> at(later, first)).toList());
        case UNTIL -> until(future(node), first, last);
        case RELEASES -> Terms.not(until(future(node), Terms.not(first), Terms.not(last)));
        case BEFORE -> index == 0 ? Terms.FALSE : at(index - 1, first);
        case ONCE -> Terms.or(past().mapToObj(earlier -> at(earlier, first)).toList());
        case HISTORICALLY -> Terms.and(past().mapToObj(earlier -> at(earlier, first)).toList());
        case SINCE -> until(past(), first, last);
        case TRIGGERED -> Terms.not(until(past(), Terms.not(first), Terms.not(last)));
        default ->
            throw new UnsupportedException(
                "a CTL operator in a formula about one trace", node.origin().span());
      };
    }

    private IntStream future(Term.Temporal node) {
      return IntStream.range(index, positions.size() - Reads.of(node).primes());
    }

    private IntStream past() {
      return IntStream.iterate(index, earlier -> earlier >= 0, earlier -> earlier - 1);
    }

    /** That one of some states meets a formula, and those listed before it meet another. */
    private Term until(IntStream states, Term meanwhile, Term end) {
      int[] order = states.toArray();
      Term rest = Terms.FALSE;
      for (int i = order.length - 1; i >= 0; i--) {
        rest = Terms.or(at(order[i], end), Terms.and(at(order[i], meanwhile), rest));
      }
      return rest;
    }
  }
}
