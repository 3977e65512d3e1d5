package alloy2tla.translator.resolve;

import alloy2tla.grammar.Code;
import alloy2tla.grammar.Span;
import alloy2tla.translator.core.Bound;
import alloy2tla.translator.core.Sort;
import alloy2tla.translator.core.Term;

/** Settles drafts as a context needs them: as a formula, a number, a set or a bound. */
final class Drafts {
  private Drafts() {}

  static Term formula(Draft draft) {
    Typed value = draft.finish(Type.FORMULA);
    if (!value.type().isFormula()) {
      throw new Fault(
          Code.TYPE, draft.span(), "expected a formula, but this has the type " + value.type());
    }
    return value.term();
  }

  /** A relation, or a number that is not yet made a set. */
  static Typed relation(Draft draft, Type relevant) {
    Typed value = draft.finish(relevant.relations());
    if (value.type().isFormula()) {
      throw notRelation(draft);
    }
    return value;
  }

  static Typed set(Draft draft, Type relevant) {
    return boxed(relation(draft, relevant));
  }

  static Typed set(Draft draft) {
    return set(draft, draft.type());
  }

  /** A number. A set stands for the sum of its integers. */
  static Term number(Draft draft) {
    Typed value = relation(draft, Type.INT);
    if (!draft.type().intersects(Type.INT) || value.type().arity() != 1) {
      throw new Fault(
          Code.TYPE, draft.span(), "expected an integer, but this has the type " + value.type());
    }
    return unboxed(value.term());
  }

  /** {@code int[e]} and {@code sum e}, which take any set: one that can hold no integer is 0. */
  static Term sum(Draft draft) {
    return draft.type().arity() == 1 && !draft.type().intersects(Type.INT)
        ? unboxed(set(draft).term())
        : number(draft);
  }

  /**
   * Whatever it is, with no context to go by. Between a formula and a relation, the first reading
   * wins.
   */
  static Typed value(Draft draft) {
    if (draft instanceof Choice choice && choice.options().get(0).type().isFormula()) {
      return draft.finish(Type.FORMULA);
    }
    return draft.finish(draft.type().isRelation() ? draft.type().relations() : draft.type());
  }

  /** A bound, which is a plain {@code set} if no multiplicity is written. */
  static TypedBound bound(Draft draft, Type relevant) {
    if (draft instanceof Draft.Constrained constrained) {
      return constrained.settle().apply(relevant);
    }
    Typed value = set(draft, relevant);
    return new TypedBound(Bound.set(value.term()), value.type());
  }

  static Typed boxed(Typed value) {
    return value.term().sort() == Sort.NUMBER
        ? new Typed(new Term.Box(value.term()), value.type())
        : value;
  }

  static Term unboxed(Term term) {
    if (term.sort() == Sort.NUMBER) {
      return term;
    }
    return term instanceof Term.Box box ? box.number() : new Term.Unbox(term);
  }

  /**
   * Throws the reason why a draft cannot be an operand of a relational operator, if there is one.
   */
  static void requireRelation(Draft draft) {
    if (!draft.type().isRelation()) {
      draft.finish(draft.type());
      throw notRelation(draft);
    }
  }

  /** A draft that reads as another does, but stands elsewhere. */
  static Draft at(Span span, Draft draft) {
    return draft instanceof Draft.Value value
        ? new Draft.Value(value.type(), value.weight(), span, value.settle())
        : draft;
  }

  private static Fault notRelation(Draft draft) {
    return new Fault(Code.TYPE, draft.span(), "expected a set or relation, but this is a formula");
  }
}
