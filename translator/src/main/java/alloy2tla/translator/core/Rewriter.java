package alloy2tla.translator.core;

import java.util.ArrayList;
import java.util.List;

/**
 * Rebuilds a term from its rewritten parts, through the folding factories. A subclass handles only
 * the nodes that it changes. The bodies of definitions are left alone: see {@link DeepRewriter}.
 */
public class Rewriter implements TermVisitor<Term> {
  /** Rewrites a term. Every part of a term passes through here. */
  public Term rewrite(Term term) {
    return term.accept(this);
  }

  public final List<Term> rewrite(List<Term> terms) {
    return terms.stream().map(this::rewrite).toList();
  }

  public final Bound rewrite(Bound bound) {
    return bound.accept(
        new Bound.Visitor<>() {
          @Override
          public Bound subset(Bound.Subset node) {
            return new Bound.Subset(node.multiplicity(), rewrite(node.of()));
          }

          @Override
          public Bound exactly(Bound.Exactly node) {
            return new Bound.Exactly(rewrite(node.value()));
          }

          @Override
          public Bound arrow(Bound.Arrow node) {
            return new Bound.Arrow(
                rewrite(node.left()),
                node.leftMultiplicity(),
                node.rightMultiplicity(),
                rewrite(node.right()));
          }

          @Override
          public Bound rows(Bound.Rows node) {
            Term owners = rewrite(node.owners());
            return new Bound.Rows(
                bind(node.owner(), Bound.one(owners)), owners, rewrite(node.row()));
          }

          @Override
          public Bound sequence(Bound.Sequence node) {
            return new Bound.Sequence(
                rewrite(node.indices()), rewrite(node.next()), rewrite(node.items()));
          }
        });
  }

  /**
   * Called as a variable comes into scope, with its rewritten bound. Gives the variable to bind.
   */
  protected Variable bind(Variable variable, Bound bound) {
    return variable;
  }

  protected final List<Binding> bindings(List<Binding> bindings) {
    List<Binding> rewritten = new ArrayList<>();
    for (Binding binding : bindings) {
      Bound bound = rewrite(binding.bound());
      rewritten.add(new Binding(bind(binding.variable(), bound), bound));
    }
    return rewritten;
  }

  @Override
  public Term relation(Relation node) {
    return node;
  }

  @Override
  public Term variable(Variable node) {
    return node;
  }

  @Override
  public Term atom(Atom node) {
    return node;
  }

  @Override
  public Term pool(Pool node) {
    return node;
  }

  @Override
  public Term empty(Term.Empty node) {
    return node;
  }

  @Override
  public Term successor(Term.Successor node) {
    return node;
  }

  @Override
  public Term unary(Term.Unary node) {
    return new Term.Unary(node.op(), rewrite(node.operand()));
  }

  @Override
  public Term binary(Term.Binary node) {
    return Terms.binary(node.op(), rewrite(node.left()), rewrite(node.right()));
  }

  @Override
  public Term comprehension(Term.Comprehension node) {
    return new Term.Comprehension(bindings(node.bindings()), rewrite(node.body()));
  }

  @Override
  public Term box(Term.Box node) {
    return new Term.Box(rewrite(node.number()));
  }

  @Override
  public Term conditional(Term.Conditional node) {
    return Terms.conditional(
        rewrite(node.condition()), rewrite(node.then()), rewrite(node.otherwise()));
  }

  @Override
  public Term let(Term.Let node) {
    return new Term.Let(node.variable(), rewrite(node.value()), rewrite(node.body()));
  }

  @Override
  public Term call(Term.Call node) {
    return new Term.Call(node.definition(), rewrite(node.arguments()), node.origin());
  }

  @Override
  public Term primed(Term.Primed node) {
    return Terms.primed(rewrite(node.operand()));
  }

  @Override
  public Term literal(Term.Literal node) {
    return node;
  }

  @Override
  public Term count(Term.Count node) {
    return new Term.Count(rewrite(node.relation()));
  }

  @Override
  public Term unbox(Term.Unbox node) {
    return new Term.Unbox(rewrite(node.set()));
  }

  @Override
  public Term arithmetic(Term.Arithmetic node) {
    return new Term.Arithmetic(node.op(), rewrite(node.left()), rewrite(node.right()));
  }

  @Override
  public Term sum(Term.Sum node) {
    return new Term.Sum(bindings(node.bindings()), rewrite(node.body()));
  }

  @Override
  public Term truth(Term.Truth node) {
    return node;
  }

  @Override
  public Term compare(Term.Compare node) {
    return new Term.Compare(node.op(), rewrite(node.left()), rewrite(node.right()), node.origin());
  }

  @Override
  public Term size(Term.Size node) {
    return Terms.at(
        node.origin().span(), Terms.size(rewrite(node.relation()), node.min(), node.max()));
  }

  @Override
  public Term conforms(Term.Conforms node) {
    return new Term.Conforms(rewrite(node.relation()), rewrite(node.bound()), node.origin());
  }

  @Override
  public Term not(Term.Not node) {
    return Terms.not(rewrite(node.operand()));
  }

  @Override
  public Term logic(Term.Logic node) {
    return Terms.at(node.origin().span(), Terms.logic(node.op(), rewrite(node.operands())));
  }

  @Override
  public Term quantified(Term.Quantified node) {
    return Terms.at(
        node.origin().span(),
        Terms.quantified(node.op(), bindings(node.bindings()), rewrite(node.body())));
  }

  @Override
  public Term temporal(Term.Temporal node) {
    return new Term.Temporal(node.op(), rewrite(node.operands()), node.origin());
  }
}
