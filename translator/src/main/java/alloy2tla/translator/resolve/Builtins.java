package alloy2tla.translator.resolve;

import alloy2tla.translator.core.Relation;
import alloy2tla.translator.core.Term;
import java.util.Map;

/** The relations that every model has. Their values follow from a command's scope. */
public final class Builtins {
  public static final Relation INT = new Relation("Int", "Int", 1, false);
  public static final Relation INT_NEXT = new Relation("Int/next", "IntNext", 2, false);
  public static final Relation SEQ_INT = new Relation("seq/Int", "SeqInt", 1, false);
  public static final Relation STRING = new Relation("String", "String", 1, false);

  /** The title of the library definition {@code pred/totalOrder[elements, first, next]}. */
  public static final String TOTAL_ORDER = "pred/totalOrder";

  /** The CTL operators, by the names that a model need not declare. */
  public static final Map<String, Term.Temporal.Op> BRANCHING =
      Map.of(
          "ctl_mc",
          Term.Temporal.Op.INITIALLY,
          "ctlfc_mc",
          Term.Temporal.Op.INITIALLY,
          "ex",
          Term.Temporal.Op.EX,
          "ax",
          Term.Temporal.Op.AX,
          "ef",
          Term.Temporal.Op.EF,
          "af",
          Term.Temporal.Op.AF,
          "eg",
          Term.Temporal.Op.EG,
          "ag",
          Term.Temporal.Op.AG,
          "eu",
          Term.Temporal.Op.EU,
          "au",
          Term.Temporal.Op.AU);

  private Builtins() {}
}
