package alloy2tla.translator.actions;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Declaration;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Reads;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A variable that stands for what a relation holds in one state of a step.
 *
 * @param leaf the relation, primed or not
 * @param owner for a field of a {@code one} signature, that signature: the variable is then its row
 */
record Parameter(Relation relation, Term leaf, Optional<Term> owner, Binding binding) {
  /** The parameter for a relation, if its values are the subsets of one set. */
  static Optional<Parameter> of(Declaration declaration, boolean next, Partitions partitions) {
    Relation relation = declaration.relation();
    Bound bound = declaration.bound();
    Optional<Term> owner = Optional.empty();
    if (bound instanceof Bound.Rows rows
        && partitions.isConstant(rows.owners())
        && partitions.blocks(rows.owners()).size() == 1) {
      owner = Optional.of(rows.owners());
      bound = Substitution.apply(rows.row(), Map.of(rows.owner(), rows.owners()));
    }
    if (!(bound instanceof Bound.Subset) || (next && !Reads.of(bound).isStatic())) {
      return Optional.empty();
    }
    Binding binding = new Binding(Variable.over(relation.shortName(), bound), bound);
    return Optional.of(
        new Parameter(relation, next ? Terms.primed(relation) : relation, owner, binding));
  }

  /** What the variable stands for. */
  Term meaning() {
    return owner.map(each -> Terms.join(each, leaf)).orElse(leaf);
  }

  /** The relation's value where the variable has a value. */
  Term relationFor(Term value) {
    return owner.map(each -> Terms.product(each, value)).orElse(value);
  }

  /**
   * A formula about one step, with the variable for the leaf. Definitions take it as an argument.
   */
  Term abstracted(Term formula) {
    return new Abstraction(binding.variable(), new HashMap<>()).rewrite(formula);
  }

  private final class Abstraction extends Rewriter {
    private final Variable variable;
    private final Map<Definition, Definition> copies;

    Abstraction(Variable variable, Map<Definition, Definition> copies) {
      this.variable = variable;
      this.copies = copies;
    }

    @Override
    public Term rewrite(Term term) {
      if (term.equals(meaning())) {
        return variable;
      }
      return term.equals(leaf) ? relationFor(variable) : super.rewrite(term);
    }

    @Override
    public Term call(Term.Call node) {
      Definition definition = node.definition();
      List<Term> arguments = rewrite(node.arguments());
      if (!Parts.any(definition.body(), leaf::equals)) {
        return new Term.Call(definition, arguments, node.origin());
      }
      Definition copy = copies.get(definition);
      if (copy == null) {
        Variable alias = Variable.alias(variable.name(), Sort.RELATION, variable.arity());
        copy =
            new Definition(
                definition.name(),
                definition.title(),
                definition.kind(),
                Lists.append(definition.parameters(), alias),
                new Abstraction(alias, copies).rewrite(definition.body()),
                definition.span());
        copies.put(definition, copy);
      }
      return new Term.Call(copy, Lists.append(arguments, variable), node.origin());
    }
  }
}
