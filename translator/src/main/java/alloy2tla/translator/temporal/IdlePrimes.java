package alloy2tla.translator.temporal;

import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;

/**
 * Drops the primes that move nothing, such as those on static terms. TLA+ refuses them in a state
 * formula, and under a prime.
 */
public final class IdlePrimes extends DeepRewriter {
  private final Rewriter unprimed = unprimed();

  IdlePrimes() {}

  /** A rewriter that drops every prime, and so reads a formula on a step that changes nothing. */
  public static Rewriter unprimed() {
    return new DeepRewriter() {
      @Override
      public Term primed(Term.Primed node) {
        return rewrite(node.operand());
      }
    };
  }

  public static Term drop(Term formula) {
    return new IdlePrimes().dropFrom(formula);
  }

  Term dropFrom(Term formula) {
    Reads reads = Reads.of(formula);
    if (!reads.hasPrime()) {
      return formula;
    }
    return reads.primes() == 0 ? unprimed.rewrite(formula) : rewrite(formula);
  }

  @Override
  public Term primed(Term.Primed node) {
    Term operand = dropFrom(node.operand());
    return Reads.of(node).primes() == 0 ? operand : Terms.primed(operand);
  }
}
