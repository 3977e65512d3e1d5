package alloy2tla.grammar.parser;

import alloy2tla.grammar.Span;
import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/** The operands and operators of one expression, in order, which it groups by precedence. */
final class Chain {
  /** The precedence of {@code let} and the quantifiers, whose bodies take all that follows. */
  static final int BINDER = 1;

  /** What stands in a chain after an operand. */
  sealed interface Link permits Infix, Suffix, Else {}

  /** What stands in a chain where an operand is due. */
  sealed interface Start permits Operand, Prefix {}

  /** A primary expression. */
  record Operand(Expr expr) implements Start {}

  /** A prefix operator or a binder. */
  record Prefix(int precedence, UnaryOperator<Expr> build) implements Start {}

  /** An infix operator. */
  record Infix(Operator op, BinaryOperator<Expr> build) implements Link {}

  /** A prime, or arguments in brackets. */
  record Suffix(int precedence, UnaryOperator<Expr> build) implements Link {}

  /** The word {@code else}, which ends every operand up to its {@code implies}. */
  record Else(Span span) implements Link {}

  private final Deque<Start> starts = new ArrayDeque<>();
  private final Deque<Link> links = new ArrayDeque<>();
  private final Reporter reporter;
  private final Span span;

  Chain(Reporter reporter, Span span) {
    this.reporter = reporter;
    this.span = span;
  }

  void add(Start start) {
    starts.add(start);
  }

  void add(Link link) {
    links.add(link);
  }

  Expr group() {
    Expr whole = climb(0, 0);
    if (links.peek() instanceof Else stray) {
      throw reporter.error(stray.span(), "this `else` follows no `implies`");
    }
    return whole;
  }

  static Span across(Span first, Span last) {
    return new Span(first.file(), first.line(), first.column(), last.endLine(), last.endColumn());
  }

  private Expr climb(int least, int depth) {
    if (depth > Reporter.MOST_NESTING) {
      throw reporter.tooDeep(span);
    }
    Start start = starts.remove();
    Expr left =
        start instanceof Prefix prefix
            ? prefix.build().apply(climb(prefix.precedence(), depth + 1))
            : ((Operand) start).expr();
    while (true) {
      if (links.peek() instanceof Suffix suffix && suffix.precedence() >= least) {
        links.remove();
        left = suffix.build().apply(left);
      } else if (links.peek() instanceof Infix infix && infix.op().precedence() >= least) {
        links.remove();
        left = infix(left, infix, depth + 1);
      } else {
        return left;
      }
    }
  }

  private Expr infix(Expr left, Infix infix, int depth) {
    Operator op = infix.op();
    boolean groupsRight = op == Operator.IMPLIES || op == Operator.PRODUCT;
    Expr right = climb(op.precedence() + (groupsRight ? 0 : 1), depth);
    if (op == Operator.IMPLIES && links.peek() instanceof Else) {
      links.remove();
      Expr otherwise = climb(op.precedence(), depth);
      return new Expr.Conditional(left, right, otherwise, across(left.span(), otherwise.span()));
    }
    if (op != Operator.AND && op != Operator.OR && op != Operator.UNION) {
      return infix.build().apply(left, right);
    }
    List<Expr> operands = new ArrayList<>(List.of(left, right));
    while (links.peek() instanceof Infix next && next.op() == op) {
      links.remove();
      operands.add(climb(op.precedence() + 1, depth));
    }
    return op == Operator.UNION
        ? balanced(operands, infix.build())
        : new Expr.Junction(
            op, operands, across(left.span(), operands.get(operands.size() - 1).span()));
  }

  /** A union may list thousands of tuples. It is associative, so it need not be deep. */
  private static Expr balanced(List<Expr> operands, BinaryOperator<Expr> build) {
    if (operands.size() == 1) {
      return operands.get(0);
    }
    int half = (operands.size() + 1) / 2;
    return build.apply(
        balanced(operands.subList(0, half), build),
        balanced(operands.subList(half, operands.size()), build));
  }
}
