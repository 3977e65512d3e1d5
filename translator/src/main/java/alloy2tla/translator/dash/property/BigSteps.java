package alloy2tla.translator.dash.property;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.UnsupportedException;
import alloy2tla.translator.dash.step.Snapshot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Restates a formula so that it sees stable snapshots only: {@code always F} becomes {@code always
 * (stable implies F)}, and a prime reaches the end of the next big step.
 */
final class BigSteps extends Rewriter {
  private final Snapshot snapshot;
  private final Term stable;

  /** For each relation that is compared across a big step, one that has its value from before. */
  private final Map<Relation, Declaration> held = new LinkedHashMap<>();

  BigSteps(Snapshot snapshot) {
    this.snapshot = snapshot;
    stable = snapshot.isStable();
  }

  /** The relations that the formulas so far need. */
  List<Declaration> declarations() {
    return List.copyOf(held.values());
  }

  /** What gives those relations their values. */
  Stream<Term> definitions() {
    return held.entrySet().stream()
        .flatMap(
            each -> {
              Relation old = each.getValue().relation();
              return Stream.of(
                  Terms.equal(old, each.getKey()),
                  Terms.always(
                      Terms.equal(
                          Terms.primed(old), Terms.conditional(stable, each.getKey(), old))));
            });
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
    Term inNext =
        new Rewriter() {
          @Override
          public Term rewrite(Term part) {
            return Reads.of(part).isStatic() ? part : Substitution.exposed(part).accept(this);
          }

          @Override
          public Term relation(Relation node) {
            return held.computeIfAbsent(node, key -> earlier(key, comparison.origin().span()))
                .relation();
          }

          @Override
          public Term primed(Term.Primed node) {
            return node.operand();
          }
        }.rewrite(comparison);
    return next(inNext);
  }

  private Declaration earlier(Relation relation, Span span) {
    Bound bound =
        snapshot.declarations().stream()
            .filter(each -> each.relation().equals(relation))
            .map(Declaration::bound)
            .filter(each -> Reads.of(each).isStatic())
            .findFirst()
            .orElseThrow(
                () ->
                    new UnsupportedException(
                        "with --big-steps, a prime beside `" + relation + "`, whose type changes",
                        span));
    return new Declaration(
        new Relation(
            relation.name() + " before", relation.shortName() + "_before", relation.arity(), true),
        bound,
        Declaration.Role.AUXILIARY,
        span);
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
