package alloy2tla.translator.logic;

import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.List;

/**
 * Negation normal form, at the root of a formula only, so that what a pass has no need to open
 * stays as the user wrote it. Each method returns a formula that is equivalent to the one it takes.
 */
public final class NormalForm {
  private NormalForm() {}

  /**
   * A formula whose root is no call, {@code let}, {@code no}, implication, equivalence or
   * conditional, and is a negation only of something that has no dual.
   */
  public static Term expose(Term formula) {
    Term root = exposeUpToCases(formula);
    Term opened = byCases(root);
    return opened.equals(root)
        ? root
        : expose(Terms.at(root.origin().span().or(formula.origin().span()), opened));
  }

  /** As {@link #expose}, but it stops at an equivalence or a conditional, and so copies nothing. */
  public static Term exposeUpToCases(Term formula) {
    Term next = step(formula);
    return next.equals(formula) ? formula : exposeUpToCases(next);
  }

  /**
   * One step of {@link #exposeUpToCases}: the call or {@code let} at the root, negated or not, is
   * unfolded, or else the root is {@link #pushed}.
   */
  public static Term step(Term formula) {
    Term atom = withoutNegation(formula);
    if (!isAlias(atom)) {
      return pushed(formula);
    }
    Term body =
        atom instanceof Term.Call call
            ? Substitution.unfold(call)
            : Substitution.unfold((Term.Let) atom);
    return formula instanceof Term.Not ? Terms.not(body) : body;
  }

  /**
   * A formula with the negation at its root moved one level down, also the one that {@code no} or
   * an implication hides. Any other formula is returned as it is.
   */
  public static Term pushed(Term formula) {
    Term result = formula;
    if (formula instanceof Term.Not not) {
      result = negation(not.operand());
    } else if (formula instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IMPLIES) {
      result = Terms.or(Terms.not(logic.operands().get(0)), logic.operands().get(1));
    } else if (formula instanceof Term.Quantified node && node.op() == Term.Quantified.Op.NO) {
      result = Terms.all(node.bindings(), Terms.not(node.body()));
    }
    return Terms.at(formula.origin().span(), result);
  }

  /** The negation of a formula, by the dual of its root where there is one. */
  public static Term negation(Term formula) {
    if (formula instanceof Term.Logic logic) {
      return negatedLogic(logic);
    }
    if (formula instanceof Term.Quantified node) {
      return negatedQuantifier(node);
    }
    if (formula instanceof Term.Temporal node) {
      return negatedTemporal(node);
    }
    if (formula instanceof Term.Conditional node) {
      return Terms.conditional(
          node.condition(), Terms.not(node.then()), Terms.not(node.otherwise()));
    }
    return formula instanceof Term.Primed node
        ? Terms.primed(Terms.not(node.operand()))
        : Terms.not(formula);
  }

  /** What a formula negates, or else the formula. */
  public static Term withoutNegation(Term formula) {
    return formula instanceof Term.Not not ? not.operand() : formula;
  }

  /** Whether a term is a call or a {@code let}, which stands for its body. */
  public static boolean isAlias(Term term) {
    return term instanceof Term.Call || term instanceof Term.Let;
  }

  /**
   * Whether a formula is an equivalence or a conditional, or the negation of one: a choice between
   * two cases.
   */
  public static boolean isCaseSplit(Term formula) {
    Term root = Substitution.exposed(formula);
    return root instanceof Term.Not not
        ? isCaseSplit(not.operand())
        : root instanceof Term.Conditional || Terms.is(Term.Logic.Op.IFF, root);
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

  private static Term byCases(Term root) {
    if (root instanceof Term.Logic logic && logic.op() == Term.Logic.Op.IFF) {
      Term right = logic.operands().get(1);
      return cases(logic.operands().get(0), right, Terms.not(right));
    }
    return root instanceof Term.Conditional node
        ? cases(node.condition(), node.then(), node.otherwise())
        : root;
  }

  /** As a conjunction, so that a known condition leaves nothing to guess. */
  private static Term cases(Term condition, Term then, Term otherwise) {
    return Terms.and(Terms.or(Terms.not(condition), then), Terms.or(condition, otherwise));
  }

  private static List<Term> negations(List<Term> formulas) {
    return formulas.stream().map(Terms::not).toList();
  }
}
