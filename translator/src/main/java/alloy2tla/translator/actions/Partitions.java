package alloy2tla.translator.actions;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Pool;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Divides a set into the blocks that Alloy's signature hierarchy gives it: an enum into its atoms,
 * and an abstract signature into its children.
 */
final class Partitions {
  /** For each abstract signature, the union of its children. */
  private final Map<Term, Term> children = new HashMap<>();

  /** Reads the hierarchy from declarations, where a last child has what its siblings leave. */
  Partitions(List<Declaration> declarations) {
    for (Declaration each : declarations) {
      if (each.role() == Declaration.Role.SIGNATURE
          && !each.relation().variable()
          && each.bound() instanceof Bound.Exactly exactly
          && exactly.value() instanceof Term.Binary rest
          && rest.op() == Term.Binary.Op.DIFFERENCE) {
        children.put(Substitution.exposed(rest.left()), Terms.union(rest.right(), each.relation()));
      }
    }
  }

  /** Sets whose union is the set. Those of one signature are disjoint. */
  List<Term> blocks(Term set) {
    return blocks(set, List.of());
  }

  /** An exact signature may be the same set as its child, so none is divided again below itself. */
  private List<Term> blocks(Term set, List<Term> above) {
    Term root = Substitution.exposed(set);
    Term parts = children.get(root);
    if (parts != null && !above.contains(root)) {
      return blocks(parts, Lists.append(above, root));
    }
    if (root instanceof Pool pool && pool.kind() == Pool.Kind.NAMED) {
      return List.copyOf(pool.atoms());
    }
    if (root instanceof Term.Binary union && union.op() == Term.Binary.Op.UNION) {
      return Lists.concat(blocks(union.left(), above), blocks(union.right(), above)).stream()
          .distinct()
          .toList();
    }
    return root instanceof Term.Empty ? List.of() : List.of(root);
  }

  /** Whether the blocks of a set are known to be disjoint. */
  boolean divides(Term set) {
    return isConstant(set) || children.containsKey(Substitution.exposed(set));
  }

  /** Whether the blocks of a set are all atoms. */
  boolean isConstant(Term set) {
    return set.arity() == 1 && blocks(set).stream().allMatch(Atom.class::isInstance);
  }
}
