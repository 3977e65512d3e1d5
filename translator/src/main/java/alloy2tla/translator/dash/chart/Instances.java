package alloy2tla.translator.dash.chart;

import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;
import java.util.Optional;

/**
 * A set of instances of a state.
 *
 * @param tuples a relation with a column for each parameter; absent if there are no parameters, and
 *     so there is just one instance
 */
public record Instances(Optional<Term> tuples) {
  public static final Instances ONLY = new Instances(Optional.empty());

  /** Every combination of the atoms of some sets. */
  public static Instances of(List<Term> columns) {
    return columns.isEmpty() ? ONLY : new Instances(Optional.of(Terms.product(columns)));
  }

  /** Each instance paired with each tuple of a relation. */
  public Term times(Term relation) {
    return tuples.map(left -> Terms.product(left, relation)).orElse(relation);
  }

  /** The instances within these that have one of some atoms for a further parameter. */
  public Instances with(Term atoms) {
    return new Instances(Optional.of(times(atoms)));
  }

  /** All the instances of a child that lie within these instances of its parent. */
  public Instances into(State child) {
    return child.parameter().map(parameter -> with(parameter.atoms())).orElse(this);
  }
}
