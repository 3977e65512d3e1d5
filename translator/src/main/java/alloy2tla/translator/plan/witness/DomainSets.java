package alloy2tla.translator.plan.witness;

import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Multiplicity;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Defines a set by the map whose domain it is, so that it is not chosen before the map. {@code
 * known: set Name, date: known -> one Date} becomes {@code date: Name -> lone Date} with {@code
 * known = date.Date}, which has the same solutions. It takes the static rows that {@link
 * WitnessRows} made.
 */
final class DomainSets {
  private DomainSets() {}

  static Machine defined(Machine machine) {
    Map<Term, Term> uppers = new HashMap<>();
    List<Declaration> declarations = new ArrayList<>();
    List<Constraint> config = new ArrayList<>(machine.config());
    for (Declaration each : machine.declarations()) {
      Relation map = each.relation();
      if (each.role() == Declaration.Role.AUXILIARY && each.bound() instanceof Bound.Subset set) {
        uppers.put(map, set.of());
      }
      if (map.arity() == 2
          && each.bound() instanceof Bound.Arrow arrow
          && arrow.leftMultiplicity() == Multiplicity.SET
          && arrow.rightMultiplicity().min() == 1
          && arrow.left() instanceof Bound.Subset keys
          && arrow.right() instanceof Bound.Subset values
          && uppers.containsKey(keys.of())) {
        Multiplicity partial =
            arrow.rightMultiplicity() == Multiplicity.ONE ? Multiplicity.LONE : Multiplicity.SET;
        declarations.add(
            each.withBound(
                new Bound.Arrow(
                    Bound.set(uppers.get(keys.of())), Multiplicity.SET, partial, values)));
        Term defined = Terms.equal(keys.of(), Terms.join(map, values.of()));
        config.add(new Constraint("", Constraint.Kind.STRUCTURE, defined, each.span()));
      } else {
        declarations.add(each);
      }
    }
    return WitnessRows.with(machine, declarations, config);
  }
}
