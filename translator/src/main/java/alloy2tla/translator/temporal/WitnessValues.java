package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.logic.NormalForm;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Reads off a solution the values of the goal's outermost variables that the search gave no
 * witness.
 */
public final class WitnessValues {
  private final Evaluator evaluator;
  private final Map<Relation, Tuples> config;

  private WitnessValues(Problem problem, Instance solution) {
    evaluator = new Evaluator(problem.universe(), solution);
    config = new LinkedHashMap<>(solution.config());
  }

  /** The solution with a static relation for each such variable. */
  public static Instance added(Problem problem, Instance solution) {
    WitnessValues values = new WitnessValues(problem, solution);
    values.collect(problem.goal());
    return new Instance(values.config, solution.states(), solution.loop());
  }

  private void collect(Term formula) {
    if (NormalForm.isCaseSplit(formula)) {
      return;
    }
    Term root = NormalForm.expose(formula);
    if (Terms.is(Term.Logic.Op.AND, root)) {
      Terms.conjuncts(root).forEach(this::collect);
    } else if (root instanceof Term.Quantified some
        && some.op() == Term.Quantified.Op.SOME
        && some.bindings().get(0).variable().isAtom()
        && some.bindings().get(0).bound() instanceof Bound.Subset range) {
      Variable variable = some.bindings().get(0).variable();
      Term rest = Terms.exists(Lists.tail(some.bindings()), some.body());
      for (Atom atom : evaluator.tuples(range.of(), 0).atoms()) {
        Term chosen = Substitution.apply(rest, Map.of(variable, atom));
        if (evaluator.holds(chosen, 0)) {
          config.put(
              new Relation(
                  Auxiliaries.freeName("$" + variable.name(), config.keySet().stream()),
                  variable.name(),
                  1,
                  false),
              Tuples.of(atom));
          collect(chosen);
          return;
        }
      }
    }
  }
}
