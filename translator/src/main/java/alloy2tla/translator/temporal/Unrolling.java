package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The traces of a problem that have a given number of states, as a static problem with a copy of
 * each variable relation for each state. A static search picks only the values that the goal needs,
 * where a search of the states tries them all.
 *
 * <p>Past operators see only the first turn of the loop, so a solution is a candidate, to be
 * replayed.
 */
public final class Unrolling {
  private final Problem original;
  private final List<Position> positions;
  private final Pool places;
  private final Relation loop = new Relation("$$loop", "loop", 1, false);

  public Unrolling(Problem problem, int states) {
    original = Witnesses.of(problem);
    positions = IntStream.range(0, states).mapToObj(Position::new).toList();
    places =
        new Pool(
            "Place",
            "Place",
            Pool.Kind.NAMED,
            IntStream.range(0, states).mapToObj(index -> Atom.named("place$$" + index)).toList());
  }

  public Problem problem() {
    List<Declaration> declarations = new ArrayList<>();
    List<Constraint> facts = new ArrayList<>();
    declarations.add(
        new Declaration(
            loop,
            Bound.one(isLasso() ? places : places.atoms().get(0)),
            Declaration.Role.AUXILIARY,
            Span.NONE));
    Problem plain = Machines.withPlainBounds(original);
    for (Position position : positions) {
      for (Declaration declaration : plain.declarations()) {
        Bound bound = position.rewrite(declaration.bound());
        if (declaration.relation().variable()) {
          declarations.add(
              new Declaration(
                  position.relation(declaration.relation()),
                  bound,
                  Declaration.Role.DATA,
                  declaration.span()));
        } else if (position.index == 0) {
          declarations.add(declaration.withBound(bound));
        } else if (Reach.of(declaration.bound()) != Reach.CONFIG) {
          facts.add(
              new Constraint(
                  "",
                  Constraint.Kind.STRUCTURE,
                  Terms.conforms(declaration.relation(), bound),
                  declaration.span()));
        }
      }
    }
    plain.facts().forEach(fact -> facts.add(fact.withFormula(at(0, fact.formula()))));
    return new Problem(
        plain.heading(),
        plain.universe().plus(List.of(places)),
        declarations,
        facts,
        at(0, plain.goal()),
        Problem.Semantics.STATIC,
        List.of(),
        List.of());
  }

  /** As {@link #problem}, for the traces that start with a given one. No pool may be symmetric. */
  public Problem startingWith(Instance prefix) {
    Map<Relation, Tuples> known = new HashMap<>(prefix.config());
    for (int index = 0; index < prefix.states().size(); index++) {
      Position position = positions.get(index);
      prefix
          .states()
          .get(index)
          .forEach((each, value) -> known.put(position.relation(each), value));
    }
    Problem free = problem();
    return free.withDeclarations(
        free.declarations().stream()
            .map(
                each -> {
                  Tuples value = known.get(each.relation());
                  return value == null ? each : each.withBound(new Bound.Exactly(value.asTerm()));
                })
            .toList());
  }

  /** The trace that a solution of {@link #problem} stands for. */
  public Instance trace(Instance solution) {
    return new Instance(
        positions.get(0).values(solution, false),
        positions.stream().map(position -> position.values(solution, true)).toList(),
        isLasso()
            ? OptionalInt.of(places.atoms().indexOf(solution.value(loop, 0).atoms().get(0)))
            : OptionalInt.empty());
  }

  private boolean isLasso() {
    return original.semantics() == Problem.Semantics.INFINITE;
  }

  private Term at(int index, Term term) {
    return positions.get(index).rewrite(term);
  }

  private Term loopsTo(int index) {
    return Terms.in(places.atoms().get(index), loop);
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

    /** After the last state comes the one that the loop returns to. */
    @Override
    public Term primed(Term.Primed node) {
      if (index + 1 < positions.size()) {
        return at(index + 1, node.operand());
      }
      Term next = rewrite(node.operand());
      for (int earlier = index - 1; earlier >= 0; earlier--) {
        next = Terms.conditional(loopsTo(earlier), at(earlier, node.operand()), next);
      }
      return next;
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

    private boolean movesAliases(Reads body) {
      return body.hasPrime() || body.isTemporal();
    }

    @Override
    public Term temporal(Term.Temporal node) {
      Term first = node.operands().get(0);
      Term last = Lists.last(node.operands());
      return switch (node.op()) {
        case ALWAYS ->
            Terms.and(
                future(first)
                    .mapToObj(later -> Terms.implies(comes(later), at(later, first)))
                    .toList());
        case EVENTUALLY ->
            Terms.or(
                future(first)
                    .mapToObj(later -> Terms.and(comes(later), at(later, first)))
                    .toList());
        case UNTIL -> until(first, last);
        case RELEASES -> Terms.not(until(Terms.not(first), Terms.not(last)));
        case BEFORE -> index == 0 ? Terms.FALSE : at(index - 1, first);
        case ONCE -> since(Terms.TRUE, first);
        case HISTORICALLY -> Terms.not(since(Terms.TRUE, Terms.not(first)));
        case SINCE -> since(first, last);
        case TRIGGERED -> Terms.not(since(Terms.not(first), Terms.not(last)));
        default ->
            throw new UnsupportedException(
                "a CTL operator in a formula about one trace", node.origin().span());
      };
    }

    /** The states in which a formula may be read from here on, in the order in which they come. */
    private IntStream future(Term formula) {
      int states = positions.size();
      return isLasso()
          ? IntStream.range(index, index + states).map(later -> later % states)
          : IntStream.range(index, states - Reads.of(formula).primes());
    }

    /** Whether a state is still to come: it is a later one, or in the loop. */
    private Term comes(int state) {
      return state >= index
          ? Terms.TRUE
          : Terms.or(IntStream.rangeClosed(0, state).mapToObj(Unrolling.this::loopsTo).toList());
    }

    private Term until(Term meanwhile, Term end) {
      int[] states = future(Terms.and(meanwhile, end)).toArray();
      Term rest = Terms.FALSE;
      for (int i = states.length - 1; i >= 0; i--) {
        Term comes = comes(states[i]);
        rest =
            Terms.or(
                Terms.and(comes, at(states[i], end)),
                Terms.and(Terms.implies(comes, at(states[i], meanwhile)), rest));
      }
      return rest;
    }

    private Term since(Term meanwhile, Term start) {
      Term held = Terms.FALSE;
      for (int state = 0; state <= index; state++) {
        held = Terms.or(at(state, start), Terms.and(at(state, meanwhile), held));
      }
      return held;
    }

    Map<Relation, Tuples> values(Instance solution, boolean variable) {
      Map<Relation, Tuples> values = new LinkedHashMap<>();
      original.declarations().stream()
          .map(Declaration::relation)
          .filter(each -> each.variable() == variable)
          .forEach(each -> values.put(each, solution.value(relation(each), 0)));
      return values;
    }
  }
}
