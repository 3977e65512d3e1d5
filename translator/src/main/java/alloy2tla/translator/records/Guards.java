package alloy2tla.translator.records;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.DeepRewriter;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Moves a guard into the range of a variable over the whole pool, with no change of meaning: {@code
 * all m: Message | m in sent implies F} comes to range over {@code Message & sent}.
 */
final class Guards extends DeepRewriter {
  private final Locality locality;

  Guards(Locality locality) {
    this.locality = locality;
  }

  @Override
  public Term quantified(Term.Quantified node) {
    Term rewritten = super.quantified(node);
    return rewritten instanceof Term.Quantified inner
        ? new Term.Quantified(
            inner.op(),
            narrowed(inner.bindings(), inner.body(), inner.op() != Term.Quantified.Op.ALL),
            inner.body(),
            inner.origin())
        : rewritten;
  }

  @Override
  public Term comprehension(Term.Comprehension node) {
    Term body = rewrite(node.body());
    return new Term.Comprehension(narrowed(bindings(node.bindings()), body, true), body);
  }

  /** The bindings, less values for which a formula cannot have a truth value. */
  private List<Binding> narrowed(List<Binding> bindings, Term formula, boolean truth) {
    List<Binding> result = new ArrayList<>();
    for (Binding binding : bindings) {
      Term range = Parts.of(binding.bound()).get(0);
      List<Binding> later = bindings.subList(result.size() + 1, bindings.size());
      result.add(
          !binding.variable().isAtom() || locality.isIndependent(range)
              ? binding
              : guard(binding.variable(), formula, truth)
                  .flatMap(set -> outside(later, set, binding.variable()))
                  .map(set -> Binding.of(binding.variable(), Terms.intersection(set, range)))
                  .orElse(binding));
    }
    return result;
  }

  /** A set of atoms in use that holds a variable wherever a formula has a truth value. */
  private Optional<Term> guard(Variable atom, Term term, boolean truth) {
    Term formula = Substitution.exposed(term);
    if (formula instanceof Term.Not not) {
      return guard(atom, not.operand(), !truth);
    }
    if (formula instanceof Term.Primed next) {
      return guard(atom, next.operand(), truth).map(Terms::primed);
    }
    if (formula instanceof Term.Logic logic) {
      return ofConnective(atom, logic, truth);
    }
    if (formula instanceof Term.Quantified inner) {
      boolean universal = inner.op() == Term.Quantified.Op.ALL;
      boolean exists =
          inner.op() == Term.Quantified.Op.SOME || inner.op() == Term.Quantified.Op.ONE;
      return exists == truth
          ? guard(atom, inner.body(), !universal)
              .flatMap(set -> outside(inner.bindings(), set, atom))
          : Optional.empty();
    }
    if (truth && formula instanceof Term.Compare compare && compare.left().arity() > 0) {
      return holder(atom, compare.left(), compare.right())
          .or(
              () ->
                  holder(atom, compare.right(), compare.left())
                      .filter(any -> compare.op() == Term.Compare.Op.EQUAL));
    }
    return Optional.empty();
  }

  private Optional<Term> ofConnective(Variable atom, Term.Logic formula, boolean truth) {
    List<Term> operands = formula.operands();
    return switch (formula.op()) {
      case IFF -> Optional.empty();
      case IMPLIES -> guard(atom, Terms.or(Terms.not(operands.get(0)), operands.get(1)), truth);
      case AND, OR -> {
        List<Term> sets =
            operands.stream().flatMap(each -> guard(atom, each, truth).stream()).toList();
        if (truth == (formula.op() == Term.Logic.Op.AND)) {
          yield sets.stream().findFirst();
        }
        yield sets.size() == operands.size()
            ? Optional.of(Terms.union(sets.stream().distinct().toList()))
            : Optional.empty();
      }
    };
  }

  /** The set that must hold an atom, given that one relation lies within another. */
  private Optional<Term> holder(Variable atom, Term inner, Term outer) {
    if (inner.equals(atom)) {
      return Optional.of(outer)
          .filter(set -> !Reads.of(set).has(atom) && locality.isIndependent(set));
    }
    if (!(inner instanceof Term.Binary node)) {
      return Optional.empty();
    }
    if (node.op() == Term.Binary.Op.UNION) {
      return holder(atom, node.left(), outer).or(() -> holder(atom, node.right(), outer));
    }
    return node.op() == Term.Binary.Op.PRODUCT
            && node.left() instanceof Variable key
            && key.isAtom()
        ? holder(atom, node.right(), Terms.join(key, outer))
        : Optional.empty();
  }

  /** A set that holds another for all values of some variables, and does not read the atom. */
  private Optional<Term> outside(List<Binding> bindings, Term set, Variable atom) {
    Term wider = set;
    for (int i = bindings.size() - 1; i >= 0; i--) {
      Binding binding = bindings.get(i);
      if (Reads.of(wider).has(binding.variable())) {
        if (!binding.variable().isAtom() || !growsWith(binding.variable(), wider)) {
          return Optional.empty();
        }
        wider =
            Substitution.apply(wider, Map.of(binding.variable(), Parts.of(binding.bound()).get(0)));
      }
    }
    return Optional.of(wider)
        .filter(each -> !Reads.of(each).has(atom) && locality.isIndependent(each));
  }

  private static boolean growsWith(Variable variable, Term term) {
    return term.equals(variable)
        || !Reads.of(term).has(variable)
        || (term instanceof Term.Binary node
            && (node.op() == Term.Binary.Op.JOIN || node.op() == Term.Binary.Op.UNION)
            && growsWith(variable, node.left())
            && growsWith(variable, node.right()));
  }
}
