package alloy2tla.translator.resolve;

import alloy2tla.translator.core.Relation;

/** The relations that every model has. Their values follow from a command's scope. */
public final class Builtins {
  public static final Relation INT = new Relation("Int", "Int", 1, false);
  public static final Relation INT_NEXT = new Relation("Int/next", "IntNext", 2, false);
  public static final Relation SEQ_INT = new Relation("seq/Int", "SeqInt", 1, false);
  public static final Relation STRING = new Relation("String", "String", 1, false);

  /** The title of the library definition {@code pred/totalOrder[elements, first, next]}. */
  public static final String TOTAL_ORDER = "pred/totalOrder";

  private Builtins() {}
}
