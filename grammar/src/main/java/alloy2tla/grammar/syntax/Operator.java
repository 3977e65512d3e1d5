package alloy2tla.grammar.syntax;

/** Alloy's operators, with how tightly each binds. */
public enum Operator {
  SEQUENCE(";", 0),
  OR("or", 2),
  IFF("iff", 3),
  IMPLIES("implies", 4),
  AND("and", 5),
  UNTIL("until", 6),
  RELEASES("releases", 6),
  SINCE("since", 6),
  TRIGGERED("triggered", 6),
  NOT("not", 7),
  ALWAYS("always", 7),
  EVENTUALLY("eventually", 7),
  AFTER("after", 7),
  BEFORE("before", 7),
  HISTORICALLY("historically", 7),
  ONCE("once", 7),
  IN("in", 8),
  NOT_IN("not in", 8),
  EQUAL("=", 8),
  LESS("<", 8),
  GREATER(">", 8),
  AT_MOST("=<", 8),
  AT_LEAST(">=", 8),
  NO("no", 9),
  SOME("some", 9),
  LONE("lone", 9),
  ONE("one", 9),
  SET("set", 9),
  SEQ("seq", 9),
  SHIFT_LEFT("<<", 10),
  SHIFT_RIGHT(">>", 10),
  SHIFT_RIGHT_UNSIGNED(">>>", 10),
  UNION("+", 11),
  DIFFERENCE("-", 11),
  PLUS("fun/add", 11),
  MINUS("fun/sub", 11),
  TIMES("fun/mul", 12),
  DIVIDE("fun/div", 12),
  REMAINDER("fun/rem", 12),
  COUNT("#", 13),
  SUM("sum", 13),
  OVERRIDE("++", 14),
  INTERSECTION("&", 15),
  PRODUCT("->", 16),
  DOMAIN("<:", 17),
  RANGE(":>", 18),
  JOIN(".", 19),
  TRANSPOSE("~", 20),
  CLOSURE("^", 20),
  REFLEXIVE_CLOSURE("*", 20),
  PRIME("'", 21);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  /** Higher binds tighter. Level 1 is that of {@code let} and the quantifiers. */
  public int precedence() {
    return precedence;
  }
}
