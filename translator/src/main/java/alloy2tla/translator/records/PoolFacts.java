package alloy2tla.translator.records;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Records;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The facts about a pool, as tests of the records made so far. Each must be universal: then a trace
 * has a configuration exactly if the records that it makes are one, with no other atoms.
 */
final class PoolFacts {
  private final Variable record = Variable.alias("m", Sort.RELATION, 1);
  private final Variable made = Variable.alias("S", Sort.RELATION, 1);
  private final Records records;

  /** Those about one record at a time, which only a new record can break. */
  private final List<Term> ofOne = new ArrayList<>();

  private final List<Term> ofAll = new ArrayList<>();
  private final Definition definition;

  PoolFacts(Records records, Locality locality, List<Term> facts) {
    this.records = records;
    for (Term fact : facts) {
      Declined.unless(
          locality.isUniversal(fact) && !Parts.any(fact, records.pool()::equals),
          "a fact asks for atoms that no step uses");
      if (fact instanceof Term.Quantified all
          && all.op() == Term.Quantified.Op.ALL
          && all.bindings().size() == 1
          && all.bindings().get(0).variable().isAtom()
          && Parts.of(all.bindings().get(0).bound()).get(0) instanceof Relation signature
          && records.defines(signature)
          && locality.isIndependent(all.body())) {
        Term body =
            Substitution.apply(all.body(), Map.of(all.bindings().get(0).variable(), record));
        ofOne.add(Terms.implies(Terms.in(record, signature), body));
      } else if (!fact.equals(Terms.TRUE)) {
        ofAll.add(fact);
      }
    }
    String name = records.pool().signature();
    definition =
        new Definition(
            name + "Facts",
            "The facts about " + name + ", which must hold of the records made.",
            Definition.Kind.GENERATED,
            List.of(made),
            within(made),
            Span.NONE);
  }

  /** What the facts ask of a pool with no atoms. */
  Term ofNone() {
    return within(Terms.NONE);
  }

  /** That the facts hold of some records and one more, given that they hold without it. */
  Term ofOneMore(Variable added, Term earlier) {
    return Terms.and(
        Substitution.apply(Terms.and(ofOne), Map.of(record, added)),
        ofAll.isEmpty() ? Terms.TRUE : Terms.call(definition, Terms.union(earlier, added)));
  }

  private Term within(Term atoms) {
    return new Rewriter() {
      @Override
      public Term relation(Relation node) {
        if (!records.defines(node)) {
          return node;
        }
        return node.arity() == 1
            ? Terms.intersection(atoms, node)
            : Terms.binary(Term.Binary.Op.DOMAIN, atoms, node);
      }

      @Override
      public Term call(Term.Call node) {
        return rewrite(Substitution.unfold(node));
      }
    }.rewrite(Terms.and(ofAll));
  }
}
