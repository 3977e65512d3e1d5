package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Constraint;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Machine;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the form of constraints proves about steps that change nothing. */
public final class Stuttering {
  private final Rewriter unprimed = IdlePrimes.unprimed();

  private Stuttering() {}

  /**
   * Whether each state that meets the constraints can repeat for ever. Monitors may move on
   * meanwhile, so none may be read.
   */
  static boolean isAllowed(List<Constraint> constraints, List<Declaration> declarations) {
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

  /**
   * The machine without the alternatives of its step that can only repeat a state. It reaches the
   * same states, at less cost.
   */
  public static Machine leftOut(Machine machine) {
    Set<Term> variables =
        machine.declarations().stream()
            .map(Declaration::relation)
            .filter(Relation::variable)
            .collect(Collectors.toSet());
    List<Constraint> step =
        machine.step().stream()
            .map(each -> each.withFormula(moving(each.formula(), variables)))
            .toList();
    return new Machine(
        machine.heading(),
        machine.universe(),
        machine.declarations(),
        machine.config(),
        machine.init(),
        machine.invariant(),
        step,
        machine.objective());
  }

  private static Term moving(Term step, Set<Term> variables) {
    Term root = Substitution.exposed(step);
    if (Connectives.is(Term.Logic.Op.OR, root)) {
      List<Term> alternatives =
          Terms.disjuncts(root).stream().map(each -> moving(each, variables)).toList();
      return alternatives.equals(Terms.disjuncts(root)) ? step : Terms.or(alternatives);
    }
    return kept(root).collect(Collectors.toSet()).containsAll(variables) ? Terms.FALSE : step;
  }

  /** The terms that a formula says are unchanged. */
  private static Stream<Term> kept(Term formula) {
    Term root = Substitution.exposed(formula);
    if (Connectives.is(Term.Logic.Op.AND, root)) {
      return Terms.conjuncts(root).stream().flatMap(Stuttering::kept);
    }
    return root instanceof Term.Compare node && node.op() == Term.Compare.Op.EQUAL
        ? Stream.of(node.left(), node.right())
            .filter(
                side ->
                    root.equals(Terms.unchanged(side))
                        || root.equals(Terms.equal(side, Terms.primed(side))))
        : Stream.empty();
  }

  private boolean holds(Term formula) {
    if (Substitution.exposed(formula) instanceof Term.Logic iff && iff.op() == Term.Logic.Op.IFF) {
      return same(iff.operands().get(0), iff.operands().get(1));
    }
    Term root = Connectives.expose(formula);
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
