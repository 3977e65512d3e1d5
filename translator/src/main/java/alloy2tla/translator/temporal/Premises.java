package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Heading;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Problem;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.NormalForm;

/** What a {@code check} assumes: {@code P} of {@code P implies Q}. */
public final class Premises {
  private Premises() {}

  /** The premises of a problem's command; true if it has none, or is a {@code run}. */
  public static Term of(Problem problem) {
    return problem.heading().kind() == Heading.Kind.CHECK
            && Substitution.exposed(problem.goal()) instanceof Term.Not not
        ? of(not.operand())
        : Terms.TRUE;
  }

  /** What a command takes to be so: a {@code run}'s formula, or a {@code check}'s premises. */
  public static Term assumedBy(Problem problem) {
    return problem.heading().kind() == Heading.Kind.RUN ? problem.goal() : of(problem);
  }

  /** Whether a finite path can break what a {@code check} claims under its premises. */
  public static boolean claimsSafety(Problem problem) {
    return !lasts(Terms.not(claim(Terms.not(Substitution.exposed(problem.goal())))));
  }

  private static Term claim(Term assertion) {
    return Substitution.exposed(assertion) instanceof Term.Logic logic
            && logic.op() == Term.Logic.Op.IMPLIES
        ? claim(logic.operands().get(1))
        : assertion;
  }

  /** Whether a formula may ask something of every state to come. */
  private static boolean lasts(Term formula) {
    if (!Reads.of(formula).isTemporal()) {
      return false;
    }
    Term root = NormalForm.expose(formula);
    return (root instanceof Term.Temporal node
            && (node.op() == Term.Temporal.Op.ALWAYS || node.op() == Term.Temporal.Op.RELEASES))
        || Parts.of(root).stream().anyMatch(Premises::lasts);
  }

  private static Term of(Term assertion) {
    return Substitution.exposed(assertion) instanceof Term.Logic logic
            && logic.op() == Term.Logic.Op.IMPLIES
        ? Terms.and(logic.operands().get(0), of(logic.operands().get(1)))
        : Terms.TRUE;
  }
}
