package alloy2tla.checker.step;

import alloy2tla.translator.core.Instance;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Tuples;
import alloy2tla.translator.core.Universe;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.eval.Evaluator;
import alloy2tla.translator.plan.form.Target;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/**
 * A point in the run of a plan: the values that targets have so far, and those of the variables in
 * scope.
 */
record Point(
    Universe universe,
    Map<Relation, Tuples> config,
    Map<Relation, Tuples> now,
    Map<Relation, Tuples> next,
    Map<Variable, Term> variables) {
  static Point of(Universe universe, Map<Relation, Tuples> config, Map<Relation, Tuples> now) {
    return new Point(universe, config, now, Map.of(), Map.of());
  }

  Point with(Target target, Tuples value) {
    Relation relation = target.relation();
    if (!relation.variable()) {
      return new Point(universe, plus(config, relation, value), now, next, variables);
    }
    return target.primed()
        ? new Point(universe, config, now, plus(next, relation, value), variables)
        : new Point(universe, config, plus(now, relation, value), next, variables);
  }

  Point with(Variable variable, Tuples value) {
    return within(plus(variables, variable, value.asTerm()));
  }

  Point within(Map<Variable, Term> scope) {
    return new Point(universe, config, now, next, scope);
  }

  boolean holds(Term formula) {
    return evaluator().holds(Substitution.apply(formula, variables), 0);
  }

  Tuples value(Term relation) {
    return evaluator().tuples(Substitution.apply(relation, variables), 0);
  }

  private Evaluator evaluator() {
    return new Evaluator(universe, new Instance(config, List.of(now, next), OptionalInt.empty()));
  }

  private static <K, V> Map<K, V> plus(Map<K, V> map, K key, V value) {
    Map<K, V> more = new LinkedHashMap<>(map);
    more.put(key, value);
    return more;
  }
}
