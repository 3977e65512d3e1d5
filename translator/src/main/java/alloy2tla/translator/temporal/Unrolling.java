package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.eval.Evaluator;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The traces of an automaton that have a given number of steps, as a static problem with one copy
 * of each variable relation for each state. A static search picks only the values that the goal
 * needs, where a search of the states tries them all.
 */
public final class Unrolling {
  private final Automaton automaton;
  private final int steps;
  private final List<Position> positions = new ArrayList<>();

  public Unrolling(Automaton automaton, int steps) {
    this.automaton = automaton;
    this.steps = steps;
    IntStream.rangeClosed(0, steps).mapToObj(Position::new).forEach(positions::add);
  }

  /** Asks for a trace that ends in the target. */
  public Problem prefix() {
    return problem(at(steps, automaton.target()));
  }

  /** Asks for a trace whose last step closes a fair loop. */
  public Problem lasso() {
    return problem(Terms.or(IntStream.range(0, steps).mapToObj(this::closesAt).toList()));
  }

  /** The finite trace that a solution of either problem stands for. */
  public Instance trace(Instance solution) {
    Map<Relation, Tuples> config = new LinkedHashMap<>();
    relations(false).forEach(each -> config.put(each, solution.value(each, 0)));
    return new Instance(
        config,
        positions.stream().map(position -> position.state(solution)).toList(),
        OptionalInt.empty());
  }

  /** The lasso that a solution of {@link #lasso()} stands for. */
  public Instance looped(Instance solution) {
    Instance trace = trace(solution);
    Evaluator evaluator = new Evaluator(automaton.machine().universe(), solution);
    int loop =
        IntStream.range(0, steps)
            .filter(index -> evaluator.holds(closesAt(index), 0))
            .findFirst()
            .orElseThrow();
    return new Instance(trace.config(), trace.states().subList(0, steps), OptionalInt.of(loop));
  }

  private Problem problem(Term goal) {
    Machine machine = automaton.machine();
    List<Declaration> declarations = new ArrayList<>();
    List<Constraint> facts = new ArrayList<>(machine.config());
    machine.init().forEach(each -> facts.add(each.withFormula(at(0, each.formula()))));
    for (Position position : positions) {
      for (Declaration declaration : machine.declarations()) {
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
      Stream.concat(
              machine.invariant().stream(),
              position.index < steps ? machine.step().stream() : Stream.empty())
          .forEach(each -> facts.add(each.withFormula(position.rewrite(each.formula()))));
    }
    return new Problem(
        machine.heading(),
        machine.universe(),
        declarations,
        facts,
        goal,
        Problem.Semantics.STATIC,
        List.of(),
        List.of());
  }

  private Term closesAt(int loop) {
    Stream<Term> same = relations(true).map(each -> Terms.equal(at(steps, each), at(loop, each)));
    Stream<Term> fair =
        automaton.fairness().stream()
            .map(
                each ->
                    Terms.all(
                        each.indices(),
                        Terms.implies(
                            inLoop(loop, each.trigger()), inLoop(loop, each.response()))));
    return Terms.and(Stream.concat(same, fair).toList());
  }

  private Term inLoop(int loop, Term formula) {
    return Terms.or(IntStream.range(loop, steps).mapToObj(index -> at(index, formula)).toList());
  }

  private Term at(int index, Term term) {
    return positions.get(index).rewrite(term);
  }

  private Stream<Relation> relations(boolean variable) {
    return automaton.machine().declarations().stream()
        .map(Declaration::relation)
        .filter(each -> each.variable() == variable);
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
      return at(Math.min(index + 1, steps), node.operand());
    }

    /** A prime on a parameter reaches the argument, so such a call cannot keep its definition. */
    @Override
    public Term call(Term.Call node) {
      return node.definition().reads().hasPrime()
          ? rewrite(Substitution.unfold(node))
          : super.call(node);
    }

    @Override
    public Term let(Term.Let node) {
      return Reads.of(node.body()).hasPrime()
          ? rewrite(Substitution.unfold(node))
          : super.let(node);
    }

    Map<Relation, Tuples> state(Instance solution) {
      Map<Relation, Tuples> state = new LinkedHashMap<>();
      relations(true).forEach(each -> state.put(each, solution.value(relation(each), 0)));
      return state;
    }
  }
}
