package alloy2tla.translator.actions;

import alloy2tla.translator.core.Binding;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Lists;
import alloy2tla.translator.core.Rewriter;
import alloy2tla.translator.core.Substitution;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.core.Variable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Simplifies a formula for one case of a variable: that it is empty, one named atom, or an atom of
 * one block of its range. Tests that the case decides are folded away. A definition that has such a
 * test gets a copy without it, so that an action keeps its name.
 */
final class Specialiser extends Rewriter {
  /** A definition, and which of its arguments are the value. */
  private record Use(Definition definition, List<Boolean> given) {}

  private final Partitions partitions;
  private final Term value;
  private final Term block;
  private final List<Term> blocks;
  private final Map<Use, Definition> copies = new HashMap<>();

  /**
   * Prepares for one case.
   *
   * @param value the empty set, an atom or an atom variable
   * @param block the one of the disjoint {@code blocks} that holds the value, if there are any
   */
  Specialiser(Partitions partitions, Term value, Term block, List<Term> blocks) {
    this.partitions = partitions;
    this.value = value;
    this.block = block;
    this.blocks = blocks;
  }

  /** A formula with the value in the place of a variable. */
  Term apply(Term formula, Variable variable) {
    return rewrite(Substitution.apply(formula, Map.of(variable, value)));
  }

  @Override
  public Term compare(Term.Compare node) {
    Term.Compare inner = (Term.Compare) super.compare(node);
    if (inner.left().arity() != 1) {
      return inner;
    }
    Optional<Boolean> forward = within(inner.left(), inner.right());
    Optional<Boolean> backward =
        inner.op() == Term.Compare.Op.IN ? Optional.of(true) : within(inner.right(), inner.left());
    if (!forward.orElse(true) || !backward.orElse(true)) {
      return Terms.FALSE;
    }
    return forward.isPresent() && backward.isPresent() ? Terms.TRUE : inner;
  }

  /** Whether one set lies in another, if the case decides that. */
  private Optional<Boolean> within(Term part, Term whole) {
    if (part instanceof Term.Empty || (isSingle(part) && whole instanceof Term.Empty)) {
      return Optional.of(part instanceof Term.Empty);
    }
    if (partitions.isConstant(part) && partitions.isConstant(whole)) {
      return Optional.of(partitions.blocks(whole).containsAll(partitions.blocks(part)));
    }
    List<Term> parts = partitions.blocks(whole);
    return part.equals(value) && !blocks.isEmpty() && blocks.containsAll(parts)
        ? Optional.of(parts.contains(block))
        : Optional.empty();
  }

  private boolean isSingle(Term term) {
    return (term instanceof Variable variable && variable.isAtom())
        || (partitions.isConstant(term) && partitions.blocks(term).size() == 1);
  }

  @Override
  public Term size(Term.Size node) {
    Term inner = super.size(node);
    return inner instanceof Term.Size size && isSingle(size.relation())
        ? Terms.truth(size.min() <= 1 && 1 <= size.max())
        : inner;
  }

  @Override
  public Term binary(Term.Binary node) {
    Term inner = super.binary(node);
    if (inner instanceof Term.Binary meet
        && meet.op() == Term.Binary.Op.INTERSECTION
        && (meet.left().equals(value) || meet.right().equals(value))) {
      return within(value, meet.left().equals(value) ? meet.right() : meet.left())
          .map(inside -> inside ? value : Terms.NONE)
          .orElse(inner);
    }
    return inner;
  }

  @Override
  public Term let(Term.Let node) {
    return rewrite(node.value()).equals(value)
        ? apply(node.body(), node.variable())
        : super.let(node);
  }

  @Override
  public Term quantified(Term.Quantified node) {
    Binding first = node.bindings().get(0);
    boolean all = node.op() == Term.Quantified.Op.ALL;
    if ((all || node.op() == Term.Quantified.Op.SOME)
        && first.bound().isAtom()
        && rewrite(first.bound()) instanceof Bound.Subset range) {
      if (range.of() instanceof Term.Empty) {
        return Terms.truth(all);
      }
      if (range.of().equals(value)) {
        return apply(
            Terms.quantified(node.op(), Lists.tail(node.bindings()), node.body()),
            first.variable());
      }
    }
    return super.quantified(node);
  }

  @Override
  public Term call(Term.Call node) {
    List<Term> arguments = rewrite(node.arguments());
    Use use = new Use(node.definition(), arguments.stream().map(value::equals).toList());
    if (!use.given().contains(true) || node.definition().kind() == Definition.Kind.LIBRARY) {
      return new Term.Call(node.definition(), arguments, node.origin());
    }
    Definition copy = copies.get(use);
    if (copy == null) {
      copy = specialised(use);
      copies.put(use, copy);
    }
    if (copy.parameters().size() < arguments.size()) {
      arguments = arguments.stream().filter(each -> !each.equals(value)).toList();
    }
    Term.Call call = new Term.Call(copy, arguments, node.origin());
    Term body = copy.body();
    boolean dispatcher =
        body instanceof Term.Truth || body instanceof Term.Call || Terms.is(Term.Logic.Op.OR, body);
    return dispatcher && !copy.equals(node.definition()) ? Substitution.unfold(call) : call;
  }

  /** The definition without the tests that the case decides, and without a constant parameter. */
  private Definition specialised(Use use) {
    Definition definition = use.definition();
    Map<Variable, Term> values = new LinkedHashMap<>();
    for (int i = 0; i < use.given().size(); i++) {
      if (use.given().get(i)) {
        values.put(definition.parameters().get(i), value);
      }
    }
    Term plain = Substitution.apply(definition.body(), values);
    Term body = rewrite(plain);
    if (body.equals(plain) && !(body instanceof Term.Truth)) {
      return definition;
    }
    if (value instanceof Variable variable) {
      return definition.withBody(
          Substitution.apply(body, Map.of(variable, values.keySet().iterator().next())));
    }
    return new Definition(
        definition.name(),
        definition.title(),
        definition.kind(),
        definition.parameters().stream().filter(each -> !values.containsKey(each)).toList(),
        body,
        definition.span());
  }
}
