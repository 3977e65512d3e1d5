package alloy2tla.translator.dash.read;

import alloy2tla.grammar.syntax.Expr;
import alloy2tla.grammar.syntax.Operator;
import alloy2tla.translator.core.Lists;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Older Dash+ leaves the primed buffer out of an update: {@code b.add[e]}, {@code b.remove}. */
final class BufferUpdates {
  /** How many elements each update takes. */
  private static final Map<String, Integer> ELEMENTS =
      Map.of("add", 1, "addFirst", 1, "remove", 0, "removeFirst", 0);

  private BufferUpdates() {}

  /** The call with all its arguments, if an expression is such an update. */
  static Optional<Expr> completed(Expr expr, Predicate<Expr> isBuffer) {
    List<Expr> elements = expr instanceof Expr.Apply apply ? apply.arguments() : List.of();
    if ((expr instanceof Expr.Apply apply ? apply.target() : expr) instanceof Expr.Binary join
        && join.op() == Operator.JOIN
        && join.right() instanceof Expr.Name update
        && ELEMENTS.getOrDefault(update.text(), -1) == elements.size()
        && isBuffer.test(join.left())) {
      Expr next = new Expr.Unary(Operator.PRIME, join.left(), join.span());
      return Optional.of(
          new Expr.Apply(update, Lists.concat(List.of(join.left(), next), elements), expr.span()));
    }
    return Optional.empty();
  }

  /**
   * Whether a node gives one of its children more arguments, so that the child is no whole call.
   */
  static boolean continues(Expr parent, int child) {
    return parent instanceof Expr.Apply
        ? child == 0
        : parent instanceof Expr.Binary join && join.op() == Operator.JOIN && child == 1;
  }
}
