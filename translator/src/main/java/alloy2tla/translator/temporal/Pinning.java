package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Objective;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import java.util.List;
import java.util.Map;

/** Starts a machine from given values. Terms then name atoms, so no pool stays symmetric. */
public final class Pinning extends DeepRewriter {
  private Pinning() {}

  /** The fair traces of an automaton that start in the last state of one of its traces. */
  public static Machine after(Automaton automaton, Instance trace) {
    return new Pinning()
        .pinned(automaton, fixed(trace.config()), fixed(Lists.last(trace.states())));
  }

  private static List<Constraint> fixed(Map<Relation, Tuples> values) {
    return values.entrySet().stream()
        .map(
            each ->
                new Constraint(
                    "",
                    Constraint.Kind.STRUCTURE,
                    Terms.equal(each.getKey(), each.getValue().asTerm()),
                    Span.NONE))
        .toList();
  }

  private Machine pinned(Automaton automaton, List<Constraint> config, List<Constraint> init) {
    Machine machine = automaton.machine();
    return new Machine(
        machine.heading(),
        new Universe(
            machine.universe().pools().stream().map(this::pool).toList(),
            machine.universe().bitWidth()),
        machine.declarations().stream().map(each -> each.withBound(rewrite(each.bound()))).toList(),
        config,
        init,
        constraints(machine.invariant()),
        constraints(machine.step()),
        new Objective.FairTrace(
            automaton.fairness().stream()
                .map(
                    each ->
                        new Objective.Fairness(
                            bindings(each.indices()),
                            rewrite(each.trigger()),
                            rewrite(each.response()),
                            each.span()))
                .toList()));
  }

  private List<Constraint> constraints(List<Constraint> constraints) {
    return constraints.stream().map(each -> each.withFormula(rewrite(each.formula()))).toList();
  }

  @Override
  public Pool pool(Pool node) {
    return node.named();
  }

  @Override
  public Term successor(Term.Successor node) {
    return new Term.Successor(pool(node.pool()));
  }
}
