package alloy2tla.translator.core;

import alloy2tla.grammar.Span;
import java.util.ArrayList;
import java.util.List;

/** Factories for terms. They fold constants and flatten connectives, and change no meaning. */
public final class Terms {
  public static final Term TRUE = new Term.Truth(true);
  public static final Term FALSE = new Term.Truth(false);
  public static final Term NONE = new Term.Empty(1);

  private Terms() {}

  public static Term truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public static Term binary(Term.Binary.Op op, Term left, Term right) {
    Term whole = new Term.Binary(op, left, right, op.arity(left.arity(), right.arity()));
    boolean noLeft = left instanceof Term.Empty;
    if (!noLeft && !(right instanceof Term.Empty)) {
      return whole;
    }
    return switch (op) {
      case UNION, OVERRIDE -> noLeft ? right : left;
      case DIFFERENCE -> left;
      case INTERSECTION, JOIN, PRODUCT, DOMAIN, RANGE -> new Term.Empty(whole.arity());
      case STAR -> whole;
    };
  }

  public static Term union(Term left, Term right) {
    return binary(Term.Binary.Op.UNION, left, right);
  }

  /**
   * The union of relations of one arity; the empty set if there are none. Long lists stay shallow.
   */
  public static Term union(List<? extends Term> terms) {
    if (terms.size() <= 1) {
      return terms.isEmpty() ? NONE : terms.get(0);
    }
    int half = (terms.size() + 1) / 2;
    return union(union(terms.subList(0, half)), union(terms.subList(half, terms.size())));
  }

  public static Term intersection(Term left, Term right) {
    return binary(Term.Binary.Op.INTERSECTION, left, right);
  }

  public static Term difference(Term left, Term right) {
    return binary(Term.Binary.Op.DIFFERENCE, left, right);
  }

  public static Term override(Term left, Term right) {
    return binary(Term.Binary.Op.OVERRIDE, left, right);
  }

  public static Term join(Term left, Term right) {
    return binary(Term.Binary.Op.JOIN, left, right);
  }

  public static Term product(Term left, Term right) {
    return binary(Term.Binary.Op.PRODUCT, left, right);
  }

  /** The product of one or more relations. */
  public static Term product(List<? extends Term> terms) {
    return terms.stream().map(Term.class::cast).reduce(Terms::product).orElseThrow();
  }

  public static Term transpose(Term relation) {
    return new Term.Unary(Term.Unary.Op.TRANSPOSE, relation);
  }

  public static Term closure(Term relation) {
    return new Term.Unary(Term.Unary.Op.CLOSURE, relation);
  }

  public static Term identity(Term set) {
    return new Term.Unary(Term.Unary.Op.IDENTITY, set);
  }

  public static Term conditional(Term condition, Term then, Term otherwise) {
    if (condition instanceof Term.Truth truth) {
      return truth.value() ? then : otherwise;
    }
    return new Term.Conditional(condition, then, otherwise);
  }

  public static Term call(Definition definition, List<? extends Term> arguments) {
    return new Term.Call(definition, List.copyOf(arguments), Origin.NONE);
  }

  public static Term call(Definition definition, Term... arguments) {
    return call(definition, List.of(arguments));
  }

  public static Term primed(Term term) {
    boolean rigid =
        term instanceof Term.Truth
            || term instanceof Term.Empty
            || term instanceof Atom
            || term instanceof Pool
            || (term instanceof Relation relation && !relation.variable());
    return rigid ? term : new Term.Primed(term);
  }

  public static Term compare(Term.Compare.Op op, Term left, Term right) {
    return new Term.Compare(op, left, right, Origin.NONE);
  }

  public static Term in(Term left, Term right) {
    return compare(Term.Compare.Op.IN, left, right);
  }

  public static Term equal(Term left, Term right) {
    return compare(Term.Compare.Op.EQUAL, left, right);
  }

  /** {@code term' = term}. */
  public static Term unchanged(Term term) {
    return equal(primed(term), term);
  }

  /**
   * That a finite trace has so many more steps. It is a tautology about a variable relation, read
   * that much later.
   */
  public static Term reaches(int steps, Relation variable) {
    return steps == 0 ? in(variable, variable) : primed(reaches(steps - 1, variable));
  }

  public static Term size(Term relation, int min, int max) {
    if (relation instanceof Term.Empty || (min == 0 && max == Term.Size.UNBOUNDED)) {
      return truth(min == 0);
    }
    return new Term.Size(relation, min, max, Origin.NONE);
  }

  public static Term has(Multiplicity multiplicity, Term relation) {
    return size(relation, multiplicity.min(), multiplicity.max());
  }

  public static Term no(Term relation) {
    return size(relation, 0, 0);
  }

  public static Term some(Term relation) {
    return has(Multiplicity.SOME, relation);
  }

  public static Term conforms(Term relation, Bound bound) {
    return new Term.Conforms(relation, bound, Origin.NONE);
  }

  public static Term not(Term formula) {
    if (formula instanceof Term.Truth truth) {
      return truth(!truth.value());
    }
    return formula instanceof Term.Not not ? not.operand() : new Term.Not(formula);
  }

  public static Term and(Term... formulas) {
    return and(List.of(formulas));
  }

  public static Term and(List<? extends Term> formulas) {
    return junction(Term.Logic.Op.AND, formulas, TRUE);
  }

  public static Term or(Term... formulas) {
    return or(List.of(formulas));
  }

  public static Term or(List<? extends Term> formulas) {
    return junction(Term.Logic.Op.OR, formulas, FALSE);
  }

  public static Term implies(Term premise, Term conclusion) {
    if (premise instanceof Term.Truth || conclusion instanceof Term.Truth) {
      return or(not(premise), conclusion);
    }
    return new Term.Logic(Term.Logic.Op.IMPLIES, List.of(premise, conclusion), Origin.NONE);
  }

  public static Term iff(Term left, Term right) {
    if (left instanceof Term.Truth truth) {
      return truth.value() ? right : not(right);
    }
    if (right instanceof Term.Truth truth) {
      return truth.value() ? left : not(left);
    }
    return new Term.Logic(Term.Logic.Op.IFF, List.of(left, right), Origin.NONE);
  }

  public static Term logic(Term.Logic.Op op, List<Term> operands) {
    return switch (op) {
      case AND -> and(operands);
      case OR -> or(operands);
      case IMPLIES -> implies(operands.get(0), operands.get(1));
      case IFF -> iff(operands.get(0), operands.get(1));
    };
  }

  public static Term quantified(Term.Quantified.Op op, List<Binding> bindings, Term body) {
    if (op == Term.Quantified.Op.ALL
        ? bindings.isEmpty() || body.equals(TRUE)
        : op == Term.Quantified.Op.SOME && (bindings.isEmpty() || body.equals(FALSE))) {
      return body;
    }
    return new Term.Quantified(op, bindings, body, Origin.NONE);
  }

  public static Term all(List<Binding> bindings, Term body) {
    return quantified(Term.Quantified.Op.ALL, bindings, body);
  }

  public static Term all(Variable atom, Term set, Term body) {
    return all(List.of(Binding.of(atom, set)), body);
  }

  public static Term exists(List<Binding> bindings, Term body) {
    return quantified(Term.Quantified.Op.SOME, bindings, body);
  }

  public static Term exists(Variable atom, Term set, Term body) {
    return exists(List.of(Binding.of(atom, set)), body);
  }

  public static Term temporal(Term.Temporal.Op op, Term... operands) {
    return new Term.Temporal(op, List.of(operands), Origin.NONE);
  }

  public static Term always(Term formula) {
    return formula instanceof Term.Truth ? formula : temporal(Term.Temporal.Op.ALWAYS, formula);
  }

  public static Term eventually(Term formula) {
    return formula instanceof Term.Truth ? formula : temporal(Term.Temporal.Op.EVENTUALLY, formula);
  }

  public static boolean is(Term.Logic.Op op, Term term) {
    return term instanceof Term.Logic logic && logic.op() == op;
  }

  public static boolean is(Term.Quantified.Op op, Term term) {
    return term instanceof Term.Quantified node && node.op() == op;
  }

  /** The operands of a conjunction; none for true, and otherwise the formula alone. */
  public static List<Term> conjuncts(Term formula) {
    return operands(Term.Logic.Op.AND, formula, TRUE);
  }

  /** The operands of a disjunction; none for false, and otherwise the formula alone. */
  public static List<Term> disjuncts(Term formula) {
    return operands(Term.Logic.Op.OR, formula, FALSE);
  }

  /** A formula or call with its source position set, unless it has one or has no room for one. */
  public static Term at(Span span, Term term) {
    if (!span.isKnown() || term.origin().span().isKnown()) {
      return term;
    }
    Origin origin = new Origin(span);
    if (term instanceof Term.Compare node) {
      return new Term.Compare(node.op(), node.left(), node.right(), origin);
    }
    if (term instanceof Term.Size node) {
      return new Term.Size(node.relation(), node.min(), node.max(), origin);
    }
    if (term instanceof Term.Conforms node) {
      return new Term.Conforms(node.relation(), node.bound(), origin);
    }
    if (term instanceof Term.Logic node) {
      return new Term.Logic(node.op(), node.operands(), origin);
    }
    if (term instanceof Term.Quantified node) {
      return new Term.Quantified(node.op(), node.bindings(), node.body(), origin);
    }
    if (term instanceof Term.Temporal node) {
      return new Term.Temporal(node.op(), node.operands(), origin);
    }
    if (term instanceof Term.Call node) {
      return new Term.Call(node.definition(), node.arguments(), origin);
    }
    return term instanceof Term.Not node ? new Term.Not(at(span, node.operand())) : term;
  }

  private static List<Term> operands(Term.Logic.Op op, Term formula, Term unit) {
    if (formula instanceof Term.Logic logic && logic.op() == op) {
      return logic.operands();
    }
    return formula.equals(unit) ? List.of() : List.of(formula);
  }

  private static Term junction(Term.Logic.Op op, List<? extends Term> formulas, Term unit) {
    List<Term> flat = new ArrayList<>();
    for (Term formula : formulas) {
      if (formula.equals(not(unit))) {
        return formula;
      }
      flat.addAll(operands(op, formula, unit));
    }
    if (flat.size() <= 1) {
      return flat.isEmpty() ? unit : flat.get(0);
    }
    return new Term.Logic(op, flat, Origin.NONE);
  }
}
