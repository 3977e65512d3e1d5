package alloy2tla.translator.resolve;

import alloy2tla.translator.core.Term;

/** A term with its bounding type. A term of an integer type may be a number or a set. */
public record Typed(Term term, Type type) {
  public static Typed formula(Term formula) {
    return new Typed(formula, Type.FORMULA);
  }
}
