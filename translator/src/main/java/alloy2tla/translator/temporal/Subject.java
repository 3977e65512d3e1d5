package alloy2tla.translator.temporal;

import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Definition;
import alloy2tla.translator.core.Parts;
import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import alloy2tla.translator.core.Terms;
import alloy2tla.translator.logic.NormalForm;
import java.util.stream.Stream;

/**
 * What a formula is about, for the name and the comment of the monitor that follows it.
 *
 * @param name the first predicate or function that it calls, or else the first variable relation
 *     that it reads, or empty
 */
record Subject(String name, Span span) {
  static Subject of(Ltl formula, Span near) {
    return of(formula.accept(new FirstLeaf()), near);
  }

  static Subject of(Term formula, Span near) {
    Span span = NormalForm.withoutNegation(formula).origin().span().or(near);
    return new Subject(names(formula).findFirst().orElse(""), span);
  }

  /** A monitor's name, such as {@code awaits_chosen}. */
  String after(String role) {
    return name.isEmpty() ? role : role + "_" + name;
  }

  /** A sentence about the formula. */
  String says(String predicate) {
    return "the formula"
        + (name.isEmpty() ? "" : " about " + name)
        + (span.isKnown() ? " on line " + span.line() : "")
        + " "
        + predicate;
  }

  private static Stream<String> names(Term term) {
    if (term instanceof Term.Call call
        && call.definition().kind() != Definition.Kind.LIBRARY
        && !call.definition().reads().isStatic()) {
      return Stream.of(call.definition().name());
    }
    if (term instanceof Relation relation && relation.variable()) {
      return Stream.of(relation.shortName());
    }
    return Parts.of(term).stream().flatMap(Subject::names);
  }

  private static final class FirstLeaf implements Ltl.Visitor<Term> {
    @Override
    public Term now(Ltl.Now node) {
      return node.formula();
    }

    @Override
    public Term and(Ltl.And node) {
      return node.operands().get(0).accept(this);
    }

    @Override
    public Term or(Ltl.Or node) {
      return node.left().accept(this);
    }

    @Override
    public Term all(Ltl.All node) {
      return node.body().accept(this);
    }

    @Override
    public Term some(Ltl.Some node) {
      return node.body().accept(this);
    }

    @Override
    public Term next(Ltl.Next node) {
      return node.operand().accept(this);
    }

    @Override
    public Term until(Ltl.Until node) {
      return node.end().accept(this);
    }

    @Override
    public Term releases(Ltl.Releases node) {
      return node.meanwhile().accept(this);
    }

    @Override
    public Term fair(Ltl.Fair node) {
      return Terms.and(node.trigger(), Terms.not(node.response()));
    }
  }
}
