package alloy2tla.translator.temporal;

import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.logic.NormalForm;
import java.util.List;

/**
 * Turns what {@link Monitors} leaves into {@link Ltl}. A formula over one step is kept whole, with
 * its calls.
 */
final class LtlBuilder {
  private final Delay delay;

  LtlBuilder(Delay delay) {
    this.delay = delay;
  }

  Ltl of(Term formula) {
    if (Reach.of(formula) != Reach.TRACE) {
      return new Ltl.Now(formula);
    }
    Term root = NormalForm.expose(formula);
    if (Reach.of(root) != Reach.TRACE) {
      return new Ltl.Now(root);
    }
    if (root instanceof Term.Logic logic) {
      List<Ltl> operands = logic.operands().stream().map(this::of).toList();
      return logic.op() == Term.Logic.Op.AND ? Ltls.and(operands) : Ltls.or(operands);
    }
    if (root instanceof Term.Temporal node) {
      return temporal(node);
    }
    if (root instanceof Term.Primed node) {
      return Ltls.next(of(node.operand()));
    }
    if (root instanceof Term.Quantified node && canIndex(node)) {
      Ltl body = of(node.body());
      return node.op() == Term.Quantified.Op.ALL
          ? Ltls.all(node.bindings(), body)
          : Ltls.some(node.bindings(), body);
    }
    return Ltls.next(of(delay.rewrite(root)));
  }

  /**
   * Whether to keep the quantifier's variables in monitors. Otherwise the formula has too many
   * primes, and is delayed whole.
   */
  private static boolean canIndex(Term.Quantified node) {
    boolean plain = node.op() == Term.Quantified.Op.ALL || node.op() == Term.Quantified.Op.SOME;
    boolean atoms = node.bindings().stream().allMatch(binding -> binding.variable().isAtom());
    return plain
        && Reach.of(node.bindings()).within(Reach.STEP)
        && (atoms || Reads.of(node).isTemporal());
  }

  private Ltl temporal(Term.Temporal node) {
    List<Ltl> operands = node.operands().stream().map(this::of).toList();
    return switch (node.op()) {
      case ALWAYS -> Ltls.always(operands.get(0));
      case EVENTUALLY -> Ltls.eventually(operands.get(0));
      case UNTIL -> Ltls.until(operands.get(0), operands.get(1));
      case RELEASES -> Ltls.releases(operands.get(0), operands.get(1));
      default -> throw new IllegalArgumentException(node.op() + " is no future operator");
    };
  }
}
