package alloy2tla.translator.dash.reduce;

import alloy2tla.translator.core.Atom;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the atoms of a set, such as the events or the active leaves, whose presence a term can
 * tell.
 */
final class AtomReads {
  private final Relation relation;
  private final Set<Atom> atoms;
  private final Constants constants;
  private final Set<Atom> seen = new HashSet<>();

  private AtomReads(Relation relation, Set<Atom> atoms, Constants constants) {
    this.relation = relation;
    this.atoms = atoms;
    this.constants = constants;
  }

  /** Those of some atoms for which a term's value can depend on whether the relation holds them. */
  static Set<Atom> of(Term term, Relation relation, Set<Atom> atoms, Constants constants) {
    AtomReads reads = new AtomReads(relation, atoms, constants);
    reads.collect(term, atoms);
    reads.seen.retainAll(atoms);
    return reads.seen;
  }

  /** Looks through a term, of whose atoms only some matter. */
  private void collect(Term part, Set<Atom> matter) {
    if (!Reads.of(part).has(relation)) {
      return;
    }
    Term term = Substitution.exposed(part);
    List<Term> parts = Parts.of(term);
    if (term.equals(relation)) {
      seen.addAll(matter);
    } else if (term instanceof Term.Primed || is(term, Term.Binary.Op.UNION)) {
      parts.forEach(each -> collect(each, term.arity() == 1 ? matter : atoms));
    } else if (is(term, Term.Binary.Op.INTERSECTION)
        || (term instanceof Term.Compare test && test.op() == Term.Compare.Op.IN)) {
      collect(parts.get(0), term instanceof Term.Compare ? atoms : among(parts.get(1)));
      collect(parts.get(1), among(parts.get(0)));
    } else {
      parts.forEach(each -> collect(each, atoms));
    }
  }

  /** The atoms that a set can hold. */
  private Set<Atom> among(Term set) {
    return set.arity() == 1 && Constants.isConstant(set)
        ? Set.copyOf(constants.value(set).atoms())
        : atoms;
  }

  private static boolean is(Term term, Term.Binary.Op op) {
    return term instanceof Term.Binary binary && binary.op() == op;
  }
}
