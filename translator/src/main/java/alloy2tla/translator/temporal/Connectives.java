package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * Negation normal form, one level at a time, so that what a pass has no need to open stays as the
 * user wrote it.
 */
final class Connectives {
  private Connectives() {}

  /**
   * An equivalent formula whose root is no call, {@code let}, {@code no}, implication, equivalence
   * or conditional, and is a negation only of something that has no dual.
   */
  static Term expose(Term formula) {
    Term root = Substitution.exposed(formula);
    Term opened =
        root instanceof Term.Not not ? negated(Substitution.exposed(not.operand())) : plain(root);
    return opened.equals(root) ? root : expose(Terms.at(root.origin().span(), opened));
  }

  /**
   * Whether a formula is an equivalence or a conditional, or the negation of one: a choice between
   * two cases.
   */
  static boolean isCaseSplit(Term formula) {
    Term root = Substitution.exposed(formula);
    return root instanceof Term.Not not
        ? isCaseSplit(not.operand())
        : root instanceof Term.Conditional || is(Term.Logic.Op.IFF, root);
  }

  static boolean is(Term.Logic.Op op, Term formula) {
    return formula instanceof Term.Logic logic && logic.op() == op;
  }

  static boolean is(Term.Quantified.Op op, Term formula) {
    return formula instanceof Term.Quantified node && node.op() == op;
  }

  private static Term plain(Term root) {
    if (root instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
      return Terms.or(Terms.not(logic.operands().get(0)), logic.operands().get(1));
    }
    if (root instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IFF) {
      return cases(
          logic.operands().get(0), logic.operands().get(1), Terms.not(logic.operands().get(1)));
    }
    if (root instanceof Term.Quantified node && node.op() == Term.Quantified.Op.NO) {
      return Terms.all(node.bindings(), Terms.not(node.body()));
    }
    return root instanceof Term.Conditional node
        ? cases(node.condition(), node.then(), node.otherwise())
        : root;
  }

  private static Term negated(Term operand) {
    if (operand instanceof Term.Logic logic) {
      return negatedLogic(logic);
    }
    if (operand instanceof Term.Quantified node) {
      return negatedQuantifier(node);
    }
    if (operand instanceof Term.Temporal node) {
      return negatedTemporal(node);
    }
    if (operand instanceof Term.Conditional node) {
      return cases(node.condition(), Terms.not(node.then()), Terms.not(node.otherwise()));
    }
    return operand instanceof Term.Primed node
        ? Terms.primed(Terms.not(node.operand()))
        : Terms.not(operand);
  }

  private static Term negatedLogic(Term.Logic logic) {
    List<Term> operands = logic.operands();
    return switch (logic.op()) {
      case AND -> Terms.or(negations(operands));
      case OR -> Terms.and(negations(operands));
      case IMPLIES -> Terms.and(operands.get(0), Terms.not(operands.get(1)));
      case IFF -> Terms.iff(operands.get(0), Terms.not(operands.get(1)));
    };
  }

  private static Term negatedQuantifier(Term.Quantified node) {
    return switch (node.op()) {
      case ALL -> Terms.exists(node.bindings(), Terms.not(node.body()));
      case SOME -> Terms.all(node.bindings(), Terms.not(node.body()));
      case NO -> Terms.exists(node.bindings(), node.body());
      case ONE, LONE -> Terms.not(node);
    };
  }

  private static Term negatedTemporal(Term.Temporal node) {
    List<Term> operands = negations(node.operands());
    return switch (node.op()) {
      case ALWAYS -> Terms.eventually(operands.get(0));
      case EVENTUALLY -> Terms.always(operands.get(0));
      case UNTIL -> new Term.Temporal(Term.Temporal.Op.RELEASES, operands, node.origin());
      case RELEASES -> new Term.Temporal(Term.Temporal.Op.UNTIL, operands, node.origin());
      default -> Terms.not(node);
    };
  }

  /** As a conjunction, so that a known condition leaves nothing to guess. */
  private static Term cases(Term condition, Term then, Term otherwise) {
    return Terms.and(Terms.or(Terms.not(condition), then), Terms.or(condition, otherwise));
  }

  private static List<Term> negations(List<Term> formulas) {
    return formulas.stream().map(Terms::not).toList();
  }
}
