package alloy2tla.checker.proof;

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
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.UnsupportedException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;

/**
 * A machine's formulas over its first one or two states, as formulas over static relations: one
 * copy of each variable relation for each state.
 */
final class Snapshots {
  private final Machine machine;
  private final List<AtState> states = new ArrayList<>();

  Snapshots(Machine machine, int count) {
    this.machine = machine;
    for (int state = 0; state < count; state++) {
      states.add(new AtState(state));
    }
  }

  /** A formula as read in a state. */
  Term at(int state, Term formula) {
    return states.get(state).rewrite(formula);
  }

  /** The problem of finding states that exist in the machine, and meet a goal from {@link #at}. */
  Problem problem(List<Constraint> first, Term goal) {
    // A bound reads only what is declared before it, and a static one may read a variable.
    List<Declaration> declarations = new ArrayList<>();
    List<Constraint> facts = new ArrayList<>(machine.config());
    for (AtState state : states) {
      for (Declaration each : machine.declarations()) {
        if (each.relation().variable()) {
          declarations.add(
              new Declaration(
                  state.copy(each.relation()),
                  state.rewrite(each.bound()),
                  Declaration.Role.DATA,
                  each.span()));
        } else if (state.index == 0) {
          declarations.add(each.withBound(state.rewrite(each.bound())));
        } else if (!Reads.of(each.bound()).isStatic()) {
          facts.add(
              new Constraint(
                  "", Constraint.Kind.STRUCTURE, state.rewrite(each.formula()), each.span()));
        }
      }
      machine
          .invariant()
          .forEach(each -> facts.add(each.withFormula(state.rewrite(each.formula()))));
    }
    first.forEach(each -> facts.add(each.withFormula(at(0, each.formula()))));
    // A static formula may still have primes in it, which mean nothing.
    facts.replaceAll(each -> each.withFormula(at(0, each.formula())));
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

  /** A solution of {@link #problem} as a finite trace of the machine. */
  Instance trace(Instance solution) {
    Map<Relation, Tuples> config = new LinkedHashMap<>(solution.config());
    List<Map<Relation, Tuples>> trace = new ArrayList<>();
    for (AtState state : states) {
      Map<Relation, Tuples> values = new LinkedHashMap<>();
      for (Declaration each : machine.declarations()) {
        if (each.relation().variable()) {
          values.put(
              each.relation(), Objects.requireNonNull(config.remove(state.copy(each.relation()))));
        }
      }
      trace.add(values);
    }
    return new Instance(config, trace, OptionalInt.empty());
  }

  private final class AtState extends DeepRewriter {
    private final int index;

    AtState(int index) {
      this.index = index;
    }

    Relation copy(Relation relation) {
      return new Relation(
          relation.name() + "@" + index,
          relation.shortName() + "_" + index,
          relation.arity(),
          false);
    }

    @Override
    public Term relation(Relation node) {
      return node.variable() ? copy(node) : node;
    }

    @Override
    public Term primed(Term.Primed node) {
      if (Reads.of(node.operand()).isStatic() && !Reads.of(node.operand()).hasPrime()) {
        return node.operand();
      }
      if (index + 1 == states.size()) {
        throw new UnsupportedException(
            "induction with a prime outside the step",
            node.origin().span().or(machine.heading().span()));
      }
      return at(index + 1, node.operand());
    }

    // An argument stands for its text, so a prime in the body moves it to the next state too.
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
  }
}
