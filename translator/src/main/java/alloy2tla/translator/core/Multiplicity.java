package alloy2tla.translator.core;

/** How many tuples a declaration allows. */
public enum Multiplicity {
  SET(0, Term.Size.UNBOUNDED),
  LONE(0, 1),
  ONE(1, 1),
  SOME(1, Term.Size.UNBOUNDED);

  private final int min;
  private final int max;

  Multiplicity(int min, int max) {
    this.min = min;
    this.max = max;
  }

  public int min() {
    return min;
  }

  public int max() {
    return max;
  }
}
