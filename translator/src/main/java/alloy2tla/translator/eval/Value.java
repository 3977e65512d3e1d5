package alloy2tla.translator.eval;

import alloy2tla.translator.core.Tuples;

/** What a term of any sort comes to. */
public sealed interface Value {
  /** The value of a formula. */
  record OfFormula(boolean holds) implements Value {
    @Override
    public String toString() {
      return Boolean.toString(holds);
    }
  }

  /** The value of a number. */
  record OfNumber(int number) implements Value {
    @Override
    public String toString() {
      return Integer.toString(number);
    }
  }

  /** The value of a relation. */
  record OfRelation(Tuples tuples) implements Value {
    @Override
    public String toString() {
      return tuples.toString();
    }
  }
}
