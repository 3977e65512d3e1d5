package alloy2tla.translator.tcmc;

import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import java.util.Set;

/**
 * Whether a CTL formula stays true as parts of a system grow. If so, it holds of some system within
 * a bound on those parts just if it holds of the largest.
 */
record Monotonicity(Set<Structure.Part> growing) {
  boolean holdsOf(Term formula) {
    return growing.isEmpty() || holdsOf(formula, true);
  }

  private boolean holdsOf(Term term, boolean positive) {
    if (!Reads.of(term).has(Term.Temporal.Tense.BRANCHING)) {
      return true;
    }
    Term root = Substitution.exposed(term);
    if (root instanceof Term.Not not) {
      return holdsOf(not.operand(), !positive);
    }
    if (root instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
      return holdsOf(logic.operands().get(0), !positive)
          && holdsOf(logic.operands().get(1), positive);
    }
    boolean keepsSign =
        (root instanceof Term.Logic logic && logic.op() != Term.Logic.Op.IFF)
            || (root instanceof Term.Quantified each
                && (each.op() == Term.Quantified.Op.ALL || each.op() == Term.Quantified.Op.SOME))
            || (root instanceof Term.Temporal temporal && allows(temporal.op(), positive));
    return keepsSign && Parts.of(root).stream().allMatch(part -> holdsOf(part, positive));
  }

  private boolean allows(Term.Temporal.Op op, boolean positive) {
    boolean samePaths = Set.of(Structure.Part.INITIAL).containsAll(growing);
    return switch (op) {
      case INITIALLY -> !positive || !growing.contains(Structure.Part.INITIAL);
      case EX, EF, EG, EU -> positive || samePaths;
      case AX, AF, AG, AU -> !positive || samePaths;
      case ALWAYS, EVENTUALLY, UNTIL, RELEASES, BEFORE, HISTORICALLY, ONCE, SINCE, TRIGGERED ->
          false;
    };
  }
}
