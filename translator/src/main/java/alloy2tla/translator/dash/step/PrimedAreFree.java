package alloy2tla.translator.dash.step;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.dash.chart.Reference;
import alloy2tla.translator.dash.chart.State;
import alloy2tla.translator.dash.chart.StateVariable;
import alloy2tla.translator.dash.chart.Transition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The classic frame rule: a variable may change only if a block that runs primes it, and {@code
 * C[e]/v'} frees only the copies in {@code e}. A quantified variable in {@code e} stands for all
 * its values.
 */
final class PrimedAreFree implements FrameRule {
  @Override
  public boolean frees(Run run, StateVariable variable) {
    return Reads.of(run.body()).next().contains(variable.relation());
  }

  @Override
  public Term frame(Transition transition, StateVariable variable, List<Run> runs) {
    if (variable.external()) {
      return Terms.TRUE;
    }
    Term freed = freed(variable, runs);
    if (variable.level() == 0 || freed.equals(Terms.FALSE)) {
      return Terms.implies(Terms.not(freed), Terms.unchanged(variable.relation()));
    }
    List<Term> copies =
        runs.stream()
            .flatMap(
                run ->
                    copies(variable, run.body()).stream()
                        .map(each -> unionOver(run.instances(), run.condition(), each, variable)))
            .distinct()
            .toList();
    return copies.contains(everyInstance(variable))
        ? Terms.TRUE
        : unchangedBut(Terms.union(copies), variable);
  }

  /** The sets of instances whose copies of a parameterised variable a formula primes. */
  static List<Term> copies(StateVariable variable, Term formula) {
    return copies(variable, formula, false);
  }

  private static List<Term> copies(StateVariable variable, Term written, boolean primed) {
    Reads reads = Reads.of(written);
    if (!(primed ? reads.relations() : reads.next()).contains(variable.relation())) {
      return List.of();
    }
    Term term = Substitution.exposed(written);
    if (term instanceof Term.Primed next) {
      return copies(variable, next.operand(), true);
    }
    if (term.equals(variable.relation())) {
      return List.of(everyInstance(variable));
    }
    Optional<List<Term>> arguments = arguments(variable, term, variable.level(), primed);
    List<Term> copies = new ArrayList<>();
    arguments
        .map(Terms::product)
        .map(each -> primed && !Reads.of(each).isStatic() ? Terms.primed(each) : each)
        .ifPresent(copies::add);
    for (Term part : arguments.orElseGet(() -> Parts.of(term))) {
      for (Term each : copies(variable, part, primed)) {
        if (reads.freeVariables().containsAll(Reads.of(each).freeVariables())) {
          copies.add(each);
        } else if (term instanceof Term.Quantified binder && !primed) {
          copies.add(unionOver(binder.bindings(), Terms.TRUE, each, variable));
        } else {
          copies.add(everyInstance(variable));
        }
      }
    }
    return copies;
  }

  /** The {@code a, b} of {@code b.(a.v')}, if a term joins the next value with so many sets. */
  private static Optional<List<Term>> arguments(
      StateVariable variable, Term written, int count, boolean primed) {
    Term term = Substitution.exposed(written);
    if (count == 0) {
      Term next = primed ? variable.relation() : Terms.primed(variable.relation());
      return term.equals(next) ? Optional.of(List.of()) : Optional.empty();
    }
    return term instanceof Term.Binary join
            && join.op() == Term.Binary.Op.JOIN
            && join.left().arity() == 1
        ? arguments(variable, join.right(), count - 1, primed)
            .map(outer -> Lists.append(outer, join.left()))
        : Optional.empty();
  }

  /** The union of a set of instances over those values of some variables that meet a condition. */
  private static Term unionOver(
      List<Binding> bindings, Term condition, Term instances, StateVariable variable) {
    if (bindings.isEmpty()) {
      return Terms.conditional(condition, instances, new Term.Empty(instances.arity()));
    }
    Binding first = bindings.get(0);
    if (bindings.size() == 1
        && condition.equals(Terms.TRUE)
        && first.variable().isAtom()
        && instances.equals(first.variable())) {
      return Parts.of(first.bound()).get(0);
    }
    Map<Variable, Variable> other = variable.home().otherInstance();
    Term member = Terms.in(Terms.product(List.copyOf(other.values())), instances);
    return Substitution.apply(
        new Term.Comprehension(
            variable.home().instances(other), Terms.exists(bindings, Terms.and(condition, member))),
        Map.of());
  }

  /** {@code all other: P - copies | other.v' = other.v}. */
  private static Term unchangedBut(Term copies, StateVariable variable) {
    State home = variable.home();
    if (copies.equals(Terms.product(home.self()))) {
      return FrameRule.sistersUnchanged(variable);
    }
    List<Variable> others = home.parameters().stream().map(any -> Variable.atom("other")).toList();
    Reference<StateVariable> other = new Reference<>(variable, List.copyOf(others));
    Term frame =
        Terms.equal(
            other.rowOf(Terms.primed(variable.relation())), other.rowOf(variable.relation()));
    // The last parameter ranges over the atoms that, after those before it, are not freed.
    Term framed = Terms.difference(everyInstance(variable), copies);
    List<Binding> bindings = new ArrayList<>();
    for (Variable each : others) {
      boolean isLast = framed.arity() == 1;
      bindings.add(
          Binding.of(each, isLast ? framed : home.parameters().get(bindings.size()).atoms()));
      framed = isLast ? framed : Terms.join(each, framed);
    }
    return Terms.all(bindings, frame);
  }

  private static Term everyInstance(StateVariable variable) {
    return Terms.product(
        variable.home().parameters().stream().map(State.Parameter::atoms).toList());
  }
}
