package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import java.util.HashMap;
import java.util.Map;

/**
 * Reads a formula one state later, from copies of the last state: {@code x'' = x} now is {@code x'
 * = last_x} in the next state. So primes can go to any depth with no guess about the future.
 */
final class Delay extends Rewriter {
  private final Auxiliaries auxiliaries;
  private final Sections sections;
  private final Map<Relation, Relation> copies = new HashMap<>();

  Delay(Auxiliaries auxiliaries, Sections sections) {
    this.auxiliaries = auxiliaries;
    this.sections = sections;
  }

  @Override
  public Term rewrite(Term term) {
    return Reads.of(term).isStatic() ? term : Substitution.exposed(term).accept(this);
  }

  @Override
  public Term primed(Term.Primed node) {
    return node.operand();
  }

  @Override
  public Term relation(Relation node) {
    return copies.computeIfAbsent(
        node,
        original -> {
          Relation copy = auxiliaries.copy("last_" + original.shortName(), original, Span.NONE);
          sections.define(Span.NONE, Terms.no(copy), Terms.equal(Terms.primed(copy), original));
          return copy;
        });
  }
}
