package alloy2tla.translator.plan.narrow;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import alloy2tla.translator.plan.form.Domain;
import alloy2tla.translator.plan.known.Algebra;
import alloy2tla.translator.plan.known.Context;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The variable of a {@code some}, renewed, and the values that its guards leave it: under {@code b
 * in m.holds} it ranges over {@code m.holds}, and under {@code k = e} over {@code e}.
 */
public record VariableRange(
    Variable variable, Bound bound, Term body, Gains gains, Context outside) {
  /** Opens an exposed existential whose bound is known. */
  public static VariableRange of(Term.Quantified node, Gains gains, Context context) {
    Binding binding = node.bindings().get(0);
    Variable variable = binding.variable().fresh();
    return new VariableRange(
        variable,
        binding.bound(),
        Algebra.substitute(node.body(), binding.variable(), variable),
        gains,
        context);
  }

  /** The context in which the variable has a value from a range. */
  public Context inside(Domain range) {
    Context inside = outside.with(variable, bound);
    return range instanceof Domain.Atoms atoms ? inside.assuming(memberships(atoms.set())) : inside;
  }

  private List<Term> memberships(Term set) {
    Term.Binary both = Algebra.as(Term.Binary.Op.INTERSECTION, set);
    if (both != null) {
      return Lists.concat(memberships(both.left()), memberships(both.right()));
    }
    return outside.prover().isLone(set)
        ? List.of(Terms.in(variable, set), Terms.equal(variable, set))
        : List.of(Terms.in(variable, set));
  }

  /** A domain with every value of the variable for which a formula can hold. */
  public Domain range(Term formula) {
    Context seeking = outside.with(variable, bound).seeking(List.of(variable));
    List<Term> guards = new ArrayList<>();
    collectGuards(formula, seeking, Set.of(), guards);
    if (!variable.isAtom()) {
      return new Narrowing(gains).narrow(variable, bound, guards, seeking).domain();
    }
    Term range = ((Bound.Subset) bound).of();
    for (Term guard : guards) {
      Optional<Term> set = holder(guard, seeking);
      if (set.isPresent()) {
        range = Limits.meet(range, set.get(), seeking.prover());
      }
    }
    return new Domain.Atoms(range);
  }

  private void collectGuards(Term formula, Context seeking, Set<Term> hidden, List<Term> guards) {
    if (seeking.isKnown(formula)
        || (formula instanceof Term.Call call
            && call.definition().kind() == Definition.Kind.LIBRARY)) {
      return;
    }
    Term root = seeking.root(formula);
    if (Terms.is(Term.Logic.Op.AND, root)) {
      Terms.conjuncts(root).forEach(part -> collectGuards(part, seeking, hidden, guards));
    } else if (root instanceof Term.Quantified node && node.op() == Term.Quantified.Op.SOME) {
      Set<Term> more = new HashSet<>(hidden);
      node.bindings().forEach(binding -> more.add(binding.variable()));
      collectGuards(node.body(), seeking, more, guards);
    } else if (outside.isKnown(root)
        && Collections.disjoint(seeking.vocabulary().leaves(root), hidden)) {
      guards.addAll(
          variable.isAtom()
              ? List.of(root)
              : seeking.forms().conjuncts(root).stream()
                  .filter(each -> !seeking.isKnown(each))
                  .toList());
    }
  }

  /** A known set that a guard puts the variable in. */
  private Optional<Term> holder(Term guard, Context seeking) {
    if (!(guard instanceof Term.Compare node)) {
      return Optional.empty();
    }
    if (node.left().equals(variable)) {
      return Optional.of(node.right()).filter(seeking::isKnown);
    }
    if (node.op() == Term.Compare.Op.EQUAL && node.right().equals(variable)) {
      return Optional.of(node.left()).filter(seeking::isKnown);
    }
    Term.Binary pair = Algebra.as(Term.Binary.Op.PRODUCT, node.left());
    return pair != null && pair.right().equals(variable)
        ? image(pair.left(), node.right(), seeking).filter(seeking::isKnown)
        : Optional.empty();
  }

  /** What a relation gives for one tuple of atoms. */
  private static Optional<Term> image(Term tuple, Term relation, Context context) {
    Term.Binary pair = Algebra.as(Term.Binary.Op.PRODUCT, tuple);
    if (pair != null) {
      return image(pair.left(), relation, context)
          .flatMap(rest -> image(pair.right(), rest, context));
    }
    return context.prover().isAtom(tuple)
        ? Optional.of(Terms.join(tuple, relation))
        : Optional.empty();
  }
}
