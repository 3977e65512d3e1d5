package alloy2tla.templates;

import java.util.List;

/** The built-in operators of TLA+ that bind no name, each with its precedence range. */
public enum Operator {
  IMPLIES(Form.INFIX, "=>", 1, 1),
  IFF(Form.INFIX, "<=>", 2, 2),
  AND(Form.JUNCTION, "/\\", 3, 3),
  OR(Form.JUNCTION, "\\/", 3, 3),
  NOT(Form.PREFIX, "~", 4, 4),
  INFINITELY_OFTEN(Form.PREFIX, "[]<>", 4, 15),
  EVENTUALLY_ALWAYS(Form.PREFIX, "<>[]", 4, 15),
  ALWAYS(Form.PREFIX, "[]", 4, 15),
  EVENTUALLY(Form.PREFIX, "<>", 4, 15),
  LEADS_TO(Form.INFIX, "~>", 2, 2),
  ENABLED(Form.PREFIX, "ENABLED ", 4, 15),
  UNCHANGED(Form.PREFIX, "UNCHANGED ", 4, 15),
  EQUAL(Form.INFIX, "=", 5, 5),
  UNEQUAL(Form.INFIX, "#", 5, 5),
  IN(Form.INFIX, "\\in", 5, 5),
  NOT_IN(Form.INFIX, "\\notin", 5, 5),
  SUBSET_OF(Form.INFIX, "\\subseteq", 5, 5),
  LESS(Form.INFIX, "<", 5, 5),
  AT_MOST(Form.INFIX, "<=", 5, 5),
  GREATER(Form.INFIX, ">", 5, 5),
  AT_LEAST(Form.INFIX, ">=", 5, 5),
  CUP(Form.INFIX, "\\cup", 8, 8),
  CAP(Form.INFIX, "\\cap", 8, 8),
  WITHOUT(Form.INFIX, "\\", 8, 8),
  POWER_SET(Form.PREFIX, "SUBSET ", 8, 13),
  UNION(Form.PREFIX, "UNION ", 8, 13),

  DOMAIN(Form.PREFIX, "DOMAIN ", 9, 13),
  INTERVAL(Form.INFIX, "..", 9, 9),
  PLUS(Form.INFIX, "+", 10, 11),
  MINUS(Form.INFIX, "-", 10, 11),
  MODULO(Form.INFIX, "%", 10, 13),
  CROSS(Form.INFIX, "\\X", 10, 13),
  TIMES(Form.INFIX, "*", 13, 13),
  DIV(Form.INFIX, "\\div", 13, 13),
  CONCATENATION(Form.INFIX, "\\o", 13, 13),
  POWER(Form.INFIX, "^", 14, 14),
  PRIME(Form.POSTFIX, "'", 16, 16),
  /** {@code f[x]}. */
  INDEX(Form.INDEX, "", 16, 16),
  /** Condition, then, else. */
  IF(Form.IF, "", 0, 0),
  SET(Form.LIST, "{ }", 17, 17),
  TUPLE(Form.LIST, "<< >>", 17, 17),
  /** {@code [S -> T]}. */
  FUNCTIONS(Form.ARROW, "", 17, 17),
  /** A function, and then a key and a value for each change. */
  EXCEPT(Form.EXCEPT, "", 17, 17),
  /** {@code record.field}. */
  FIELD(Form.FIELD, "", 16, 16),
  /** A field and a set for each of the fields of {@code [a : S, b : T]}. */
  RECORDS(Form.RECORDS, "", 17, 17),
  /** {@code [record EXCEPT !.field = value]}. */
  UPDATE(Form.UPDATE, "", 17, 17),
  /** {@code <<action>>_variables}. */
  ANGLE(Form.ANGLE, "", 16, 16),
  /** {@code [][action]_variables}. */
  EVERY_STEP(Form.BOX, "", 4, 15),
  /** {@code WF_variables(action)}. */
  WEAK_FAIRNESS(Form.FAIRNESS, "WF_", 16, 16),
  STRONG_FAIRNESS(Form.FAIRNESS, "SF_", 16, 16);

  /** How an operator stands among its operands. */
  enum Form {
    PREFIX,
    INFIX,
    POSTFIX,
    JUNCTION,
    INDEX,
    IF,
    LIST,
    ARROW,
    EXCEPT,
    FIELD,
    RECORDS,
    UPDATE,
    ANGLE,
    BOX,
    FAIRNESS
  }

  final Form form;
  final String symbol;
  final int low;
  final int high;

  Operator(Form form, String symbol, int low, int high) {
    this.form = form;
    this.symbol = symbol;
    this.low = low;
    this.high = high;
  }

  /** This operator on operands, just as given. */
  public Tla of(Tla... operands) {
    return of(List.of(operands));
  }

  public Tla of(List<? extends Tla> operands) {
    return new Tla.Operation(this, List.copyOf(operands));
  }
}
