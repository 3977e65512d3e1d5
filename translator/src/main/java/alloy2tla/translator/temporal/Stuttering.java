package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.NormalForm;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Proves, from their form alone, that constraints allow a step that changes nothing. */
public final class Stuttering {
  private final Rewriter unprimed = IdlePrimes.unprimed();

  private Stuttering() {}

  /**
   * Whether each state that meets the constraints can repeat for ever. Monitors may move on
   * meanwhile, so none may be read.
   */
  public static boolean isAllowed(List<Constraint> constraints, List<Declaration> declarations) {
    Set<Relation> monitors =
        declarations.stream()
            .filter(each -> each.role() == Declaration.Role.AUXILIARY && each.relation().variable())
            .map(Declaration::relation)
            .collect(Collectors.toSet());
    return constraints.stream()
        .map(Constraint::formula)
        .allMatch(
            formula ->
                Collections.disjoint(Reads.of(formula).relations(), monitors)
                    && (Reach.of(formula) != Reach.STEP || new Stuttering().holds(formula)));
  }

  private boolean holds(Term formula) {
    if (Substitution.exposed(formula) instanceof Term.Logic iff && iff.op() == Term.Logic.Op.IFF) {
      return same(iff.operands().get(0), iff.operands().get(1));
    }
    Term root = NormalForm.expose(formula);
    if (root instanceof Term.Logic logic) {
      return logic.op() == Term.Logic.Op.AND
          ? logic.operands().stream().allMatch(this::holds)
          : logic.operands().stream().anyMatch(this::holds);
    }
    if (root instanceof Term.Quantified node) {
      return node.op() == Term.Quantified.Op.ALL && holds(node.body());
    }
    if (root instanceof Term.Compare node) {
      return node.op() != Term.Compare.Op.LESS && same(node.left(), node.right());
    }
    return root.equals(Terms.TRUE);
  }

  private boolean same(Term left, Term right) {
    return unprimed.rewrite(left).equals(unprimed.rewrite(right));
  }
}
