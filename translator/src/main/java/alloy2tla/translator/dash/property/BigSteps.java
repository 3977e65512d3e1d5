package alloy2tla.translator.dash.property;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.core.Variable;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Restates a formula so that it sees stable snapshots only: {@code always F} becomes {@code always
 * (stable implies F)}, and a prime reaches the end of the next big step.
 */
final class BigSteps extends Rewriter {
  private final Term stable;

  private BigSteps(Term stable) {
    this.stable = stable;
  }

  /** The formula on stable snapshots, read from one. */
  static Term onStable(Term formula, Term stable) {
    return stable.equals(Terms.TRUE) ? formula : new BigSteps(stable).rewrite(formula);
  }

  @Override
  public Term rewrite(Term term) {
    Reads reads = Reads.of(term);
    if (!reads.isTemporal() && !reads.hasPrime()) {
      return term;
    }
    Term exposed = Substitution.exposed(term);
    boolean atomic =
        exposed instanceof Term.Compare
            || exposed instanceof Term.Size
            || exposed instanceof Term.Conforms;
    return atomic ? across(exposed) : exposed.accept(this);
  }

  /** A comparison of two snapshots: the values of this one are held until the next is reached. */
  private Term across(Term comparison) {
    Reads reads = Reads.of(comparison);
    if (reads.isTemporal() || reads.primes() > 1) {
      throw new UnsupportedException(
          "with --big-steps, an expression that spans more than two snapshots",
          comparison.origin().span());
    }
    Map<Relation, Variable> held = new LinkedHashMap<>();
    Term inNext =
        new Rewriter() {
          @Override
          public Term rewrite(Term part) {
            return Reads.of(part).isStatic() ? part : Substitution.exposed(part).accept(this);
          }

          @Override
          public Term relation(Relation node) {
            return held.computeIfAbsent(
                node, key -> Variable.relation("old_" + key.shortName(), key.arity()));
          }

          @Override
          public Term primed(Term.Primed node) {
            return node.operand();
          }
        }.rewrite(comparison);
    return Terms.exists(
        held.entrySet().stream()
            .map(each -> new Binding(each.getValue(), new Bound.Exactly(each.getKey())))
            .toList(),
        next(inNext));
  }

  private Term next(Term formula) {
    return Terms.primed(
        Terms.temporal(Term.Temporal.Op.UNTIL, Terms.not(stable), Terms.and(stable, formula)));
  }

  @Override
  public Term primed(Term.Primed node) {
    if (node.sort() != Sort.FORMULA) {
      throw new UnsupportedException(
          "with --big-steps, a prime in the bound of a quantifier", node.origin().span());
    }
    return next(rewrite(node.operand()));
  }

  @Override
  public Term temporal(Term.Temporal node) {
    Term first = rewrite(node.operands().get(0));
    Term last = node.operands().size() == 1 ? first : rewrite(node.operands().get(1));
    Term.Temporal.Op op = node.op();
    Term unstable = Terms.not(stable);
    return Terms.at(
        node.origin().span(),
        switch (op) {
          case ALWAYS, HISTORICALLY, AG, EG -> Terms.temporal(op, Terms.implies(stable, first));
          case EVENTUALLY, ONCE, EF, AF -> Terms.temporal(op, Terms.and(stable, first));
          case UNTIL, SINCE, EU, AU ->
              Terms.temporal(op, Terms.implies(stable, first), Terms.and(stable, last));
          case RELEASES, TRIGGERED ->
              Terms.temporal(op, Terms.and(stable, first), Terms.implies(stable, last));
          case BEFORE ->
              Terms.temporal(
                  op, Terms.temporal(Term.Temporal.Op.SINCE, unstable, Terms.and(stable, first)));
          case EX ->
              Terms.temporal(
                  op, Terms.temporal(Term.Temporal.Op.EU, unstable, Terms.and(stable, first)));
          case AX ->
              Terms.temporal(
                  op,
                  Terms.not(
                      Terms.temporal(
                          Term.Temporal.Op.EU, unstable, Terms.and(stable, Terms.not(first)))));
          case INITIALLY -> Terms.temporal(op, first);
        });
  }
}
