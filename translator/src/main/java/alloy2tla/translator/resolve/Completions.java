package alloy2tla.translator.resolve;

import alloy2tla.grammar.Editor;
import alloy2tla.grammar.syntax.Expr;
import java.util.List;
import java.util.Optional;

/** Tells an editor which of Alloy's names could stand at its cursor. */
final class Completions {
  private Completions() {}

  static boolean isCursor(Expr expr) {
    return expr instanceof Expr.Name name && name.text().endsWith(Editor.CURSOR);
  }

  /**
   * Offers the names that a place sees.
   *
   * @param left the type before a dot, which they must then join with or take as an argument
   */
  static void offer(Expr.Name cursor, Place place, Optional<Type> left, Editor editor) {
    if (!cursor.text().contains("/")) {
      place
          .boundNames()
          .filter(local -> left.isEmpty() || joins(left.get(), local.value().type()))
          .forEach(local -> editor.offer(local.symbol()));
    }
    place
        .module()
        .offered(cursor.text())
        .filter(member -> !(member instanceof Module.Assertion))
        .filter(member -> left.isEmpty() || follows(left.get(), member, place.session()))
        .forEach(member -> editor.offer(member.symbol()));
  }

  private static boolean follows(Type left, Module.Member member, Session session) {
    if (member instanceof FieldSymbol field) {
      return field.value().filter(value -> joins(left, value.type())).isPresent();
    }
    if (member instanceof FunctionSymbol function) {
      return session
          .trial(() -> function.header(session))
          .filter(header -> takes(header.types(), left, header.result()))
          .isPresent();
    }
    return !(member instanceof SigSymbol sig) || joins(left, sig.type());
  }

  private static boolean takes(List<Type> parameters, Type left, Type result) {
    return parameters.isEmpty() ? joins(left, result) : parameters.get(0).intersects(left);
  }

  private static boolean joins(Type left, Type right) {
    return left.join(right).hasTuples();
  }
}
